import { expose } from 'comlink';
import { SolverApi } from '../solving/solver-api.ts';
import { workerHost } from './host.ts';
import { holdLifeLock } from './port.ts';

holdLifeLock();
expose(new SolverApi(workerHost));
