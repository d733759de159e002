import { expose } from 'comlink';
import { readForPage } from './reader.ts';

expose(readForPage);
