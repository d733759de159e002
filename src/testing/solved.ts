import { runToEnd } from '../solver/run.ts';
import { environment } from './designs.ts';

export async function solved(design, iterations = 500) {
  return { ...design, plan: (await runToEnd(design, { iterations }, environment)).plan };
}
