import { useEffect } from 'react';
import { useRunStore, type RunState } from '../../state/run-store.ts';
import { changeDock, useViewStore } from '../../state/view-store.ts';
import { METHOD_LIST } from '../method/method-list.ts';

const LIVE_VIEWS = ['Wavelengths', 'Conflict graph'];
/** In per cent of the window: room for two rows of plots. */
const WATCHING_HEIGHT = 56;

/** When Solve starts a method that is slowed down to be watched, puts the plots beside a view of its colours. */
export function ShowWatchableRuns(): undefined {
  useEffect(() => useRunStore.subscribe((run, before) => startsWatchable(run, before) && showRun()), []);
}

function startsWatchable({ method, wavelengthsBefore }: RunState, before: RunState): boolean {
  // A run that an edit restarts leaves the views as the user has them.
  const bySolve = before.method === undefined && wavelengthsBefore === undefined;
  return bySolve && METHOD_LIST.some(({ name, watchable }) => name === method && watchable);
}

function showRun(): void {
  const { view, beside, height } = useViewStore.getState().dock;
  const colours = LIVE_VIEWS.find((name) => name === view) ?? LIVE_VIEWS.find((name) => name === beside);
  if (colours === view && LIVE_VIEWS.includes(beside ?? '')) return changeDock({ open: true });
  const panes =
    view === 'Progress'
      ? { beside: colours ?? 'Conflict graph' }
      : { view: colours ?? 'Conflict graph', beside: 'Progress' };
  changeDock({ open: true, height: Math.max(height, WATCHING_HEIGHT), ...panes });
}
