import { expose } from 'comlink';
import { listCandidates } from './candidates-api.ts';

expose(listCandidates);
