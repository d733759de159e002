import { expose } from 'comlink';
import { workerHost } from '../browser/host.ts';
import { CompareApi } from './compare-api.ts';

expose(new CompareApi(workerHost));
