import { formatNumber } from '../../model/presentation/wording.ts';
import type { Search } from '../pace.ts';
import type { Parameters } from '../parameters.ts';
import { WATCHING_SECONDS, type Algorithm, type Task } from '../colouring/algorithm.ts';
import { Annealer } from './annealer.ts';
import { ENERGIES } from './energy.ts';
import { colourGreedily } from './greedy.ts';

/** A colour for each vertex takes memory with the square of their number. */
const MOST_UNIQUE_COLOURS = 2_000;
const HIGHEST_TEMPERATURE = 1e9;

export const anneal: Algorithm = {
  name: 'anneal',
  title: 'Simulated annealing',
  summary: 'Recolours one lightpath at a time, and accepts ever fewer steps uphill as it cools.',
  section: '3.3',
  parameters: [
    {
      name: 'Ef',
      kind: 'choice',
      default: 'inverse',
      choices: Object.keys(ENERGIES),
      help: 'The energy: inverse starves rare colours, square feeds common ones, color just counts them.',
    },
    {
      name: 'Nd',
      kind: 'choice',
      default: 'freq',
      choices: ['freq', 'uniform'],
      help: 'How a new colour is drawn: by how often it is used, or uniformly.',
    },
    {
      name: 'T0',
      kind: 'number',
      default: 0,
      min: -1e6,
      max: 1e6,
      help: 'First temperature. 0 suits the energy; a negative one heats until half the uphill moves pass.',
    },
    { name: 'T1', kind: 'number', default: 0, min: 0, max: 1e6, help: 'Last temperature. 0 suits the energy.' },
    {
      name: 'alpha',
      kind: 'number',
      default: 0.95,
      min: 0.01,
      max: 0.99999,
      help: 'Each cooling multiplies T by this.',
    },
    {
      name: 'M',
      kind: 'integer',
      default: 0,
      min: 0,
      max: 1e9,
      help: 'Cool after this many changes. 0: only N counts.',
    },
    {
      name: 'N',
      kind: 'integer',
      default: 0,
      min: 0,
      max: 1e9,
      help: 'Cool after this many trials. 0 suits the size.',
    },
  ],
  watchingSpeed(lightpaths, parameters) {
    const { hot, cold, alpha, trials } = scheduleOf(lightpaths, parameters);
    const levels = Math.max(1, Math.log(cold / hot) / Math.log(alpha));
    return Math.ceil((levels * trials) / WATCHING_SECONDS);
  },
  keepsSchedule: true,
  colour: annealColours,
};

interface Schedule {
  hot: number;
  cold: number;
  alpha: number;
  changes: number;
  trials: number;
}

function scheduleOf(size: number, { Ef, T0, T1, alpha, M, N }: Parameters): Schedule {
  const energy = ENERGIES[String(Ef)];
  return {
    hot: Number(T0) > 0 ? Number(T0) : energy.hot,
    cold: Number(T1) || energy.cold,
    alpha: Number(alpha),
    changes: Number(M) || Infinity,
    trials: Number(N) || Math.min(16 * size ** 2, 200_000),
  };
}

function* annealColours(task: Task, parameters: Parameters): Search {
  const { instance, best, pace } = task;
  const schedule = scheduleOf(instance.size, parameters);
  const start = yield* startingColours(task);
  const annealer = new Annealer(
    instance,
    start,
    ENERGIES[String(parameters.Ef)],
    parameters.Nd === 'freq',
    task.random,
  );
  const { counts, used } = annealer;
  let fewest = used.length;
  let acceptance: number | undefined;
  best.offer(annealer.colouring());
  task.show(() => ({
    wavelengths: used.length,
    energy: annealer.energy,
    temperature: annealer.temperature,
    acceptance: acceptance ?? counts.changes / Math.max(1, counts.trials),
    colouring: () => annealer.colouring(),
  }));

  /** Works at one temperature (step 7), and returns the share of uphill moves that passed. */
  function* hold(): Search<number> {
    const before = { ...counts };
    const [lastTrial, lastChange] = [counts.trials + schedule.trials, counts.changes + schedule.changes];
    while (counts.trials < lastTrial && counts.changes < lastChange && !best.onTarget) {
      const made = annealer.run(Math.min(pace.allowance, lastTrial - counts.trials), lastChange, fewest);
      if (used.length < fewest) {
        fewest = used.length;
        best.offer(annealer.colouring());
      }
      if (pace.tick(made)) yield;
    }
    // Among closed colours, the same number in use may pack lower than before.
    best.offer(annealer.colouring());
    acceptance = (counts.changes - before.changes) / Math.max(1, counts.trials - before.trials);
    return (counts.uphillChanges - before.uphillChanges) / (counts.uphill - before.uphill);
  }

  annealer.temperature = schedule.hot;
  if (Number(parameters.T0) < 0) {
    annealer.temperature = schedule.cold;
    while (!((yield* hold()) >= 0.5) && !best.onTarget && annealer.temperature < HIGHEST_TEMPERATURE) {
      annealer.temperature *= 2;
    }
  }
  try {
    do {
      yield* hold();
      annealer.temperature *= schedule.alpha;
    } while (annealer.temperature > schedule.cold && !best.onTarget);
  } finally {
    if (annealer.temperature > schedule.cold && !best.settled)
      task.note(describeCutOff(annealer.temperature, schedule));
  }
}

function describeCutOff(temperature: number, { cold }: Schedule): string {
  const [now, last] = [temperature, cold].map((value) => Number(value.toPrecision(2)));
  return `Annealing was cut off at T = ${now}, before it had cooled to ${last}. Let it run longer, or lower N or alpha.`;
}

/** Step 1: a colour of its own for each vertex. */
function* startingColours({ instance, note }: Task): Search<Int32Array> {
  if (instance.size > MOST_UNIQUE_COLOURS) {
    note(`Above ${formatNumber(MOST_UNIQUE_COLOURS)} vertices, annealing starts from a greedy colouring.`);
    return yield* colourGreedily(instance);
  }
  let colour = 0;
  return new Int32Array(instance.size).map(() => {
    while (instance.closedColours.has(colour)) colour++;
    return colour++;
  });
}
