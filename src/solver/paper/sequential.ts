import { descentSpeed, runExactSearch, type Algorithm } from '../colouring/algorithm.ts';
import { backtrackOver } from './backtrack.ts';
import { colourBySaturation } from './dsatur.ts';
import { colourGreedily } from './greedy.ts';

/** The paper's Table 2 has one algorithm with two switches. Three settings of them go by names of their own. */
function sequential(
  naming: Pick<Algorithm, 'name' | 'title' | 'summary'>,
  defaults: { dsatur: boolean; bt: boolean },
): Algorithm {
  return {
    ...naming,
    section: '3.2',
    parameters: [
      {
        name: 'dsatur',
        kind: 'flag',
        default: defaults.dsatur,
        help: 'Colour next the lightpath with fewest colours left, not the one with most neighbours.',
      },
      { name: 'bt', kind: 'flag', default: defaults.bt, help: 'Backtrack until no better colouring can exist.' },
    ],
    watchingSpeed: (lightpaths, { bt }) => (bt ? descentSpeed(lightpaths) : Infinity),
    *colour(task, { dsatur, bt }) {
      if (bt) return yield* runExactSearch(task, backtrackOver(task, dsatur === true));
      task.best.offer(yield* (dsatur ? colourBySaturation : colourGreedily)(task.instance));
      task.pace.tick(task.instance.size);
    },
  };
}

export const greedy = sequential(
  { name: 'greedy', title: 'Greedy', summary: 'Gives each lightpath the lowest free wavelength, busiest first.' },
  { dsatur: false, bt: false },
);

export const dsatur = sequential(
  { name: 'dsatur', title: 'DSATUR', summary: 'Greedy, but always takes the lightpath with fewest wavelengths left.' },
  { dsatur: true, bt: false },
);

export const backtrack = sequential(
  {
    name: 'backtrack',
    title: 'Backtracking',
    summary: 'Revisits every greedy choice. If it finishes, no colouring of these routes is better.',
  },
  { dsatur: true, bt: true },
);
