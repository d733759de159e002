import { expose } from 'comlink';
import { solveWithHighs } from '../highs/highs-api.ts';
import { holdLifeLock } from './port.ts';

holdLifeLock();
expose(solveWithHighs);
