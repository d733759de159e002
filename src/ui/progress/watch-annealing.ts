import { changeSettings, startSolve } from '../../state/run-actions.ts';

export function watchAnnealing(): void {
  changeSettings({ method: 'anneal' });
  startSolve();
}
