import { expose } from 'comlink';
import { solveWithHighs } from '../highs/highs-api.ts';
import { parentEndpoint } from './port.ts';

expose(solveWithHighs, parentEndpoint());
