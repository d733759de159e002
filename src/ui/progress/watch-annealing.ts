import { changeSettings, startSolve } from '../../state/run-actions.ts';
import { changeDock } from '../../state/view-store.ts';

export function watchAnnealing(): void {
  changeDock({ view: 'Conflict graph', beside: 'Progress' });
  changeSettings({ method: 'anneal' });
  startSolve();
}
