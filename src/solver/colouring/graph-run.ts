import { InputError } from '../../model/input-error.ts';
import { Random } from '../../model/random.ts';
import { formatNumber } from '../../model/presentation/wording.ts';
import { Driver } from '../driver.ts';
import { resolveParameters } from '../parameters.ts';
import type { RunOptions } from '../run.ts';
import { BestColouring, type Algorithm } from './algorithm.ts';
import { ALGORITHMS } from './algorithms.ts';
import { graphAuto } from './graph-auto.ts';
import type { Graph } from '../graphs/graph.ts';
import { colourReduced, REDUCTION_PARAMETERS } from '../paper/reduction.ts';
import { refuseContradiction } from './refusal.ts';

/** Each with the switches of section 3.1. Only `auto` reduces unasked. */
export const GRAPH_METHODS: readonly Algorithm[] = [graphAuto, ...ALGORITHMS].map((algorithm) => ({
  ...algorithm,
  parameters: [
    ...algorithm.parameters,
    ...REDUCTION_PARAMETERS.map((spec) =>
      spec.kind === 'flag' && spec.name === 'reduce' ? { ...spec, default: algorithm === graphAuto } : spec,
    ),
  ],
}));

export interface GraphOptions extends Omit<RunOptions, 'worker'> {
  /** Stop at this many colours. */
  target?: number;
}

export interface GraphResult {
  colours: number;
  /** Verified. Per vertex, from 0. */
  colouring: Int32Array;
  /** Proven, by a clique or a finished search. */
  lowerBound: number;
  iterations: number;
  seconds: number;
  notes: string[];
}

/** One method at work on a graph. */
export class GraphRun extends Driver {
  readonly best: BestColouring;
  private readonly graph: Graph;
  private readonly notes: string[] = [];

  constructor(graph: Graph, options: GraphOptions, now: () => number) {
    super(options, { now });
    const algorithm = findGraphMethod(options.method ?? 'auto', graph);
    const parameters = resolveParameters(algorithm.name, algorithm.parameters, options.parameters);
    const contradiction = refuseContradiction(parameters);
    if (contradiction) throw new InputError(contradiction);
    this.graph = graph;
    this.best = new BestColouring(graph.lowerLimit(), options.target ?? 0);
    const task = {
      instance: graph,
      random: new Random(options.seed ?? 1),
      pace: this.pace,
      best: this.best,
      note: (sentence: string) => this.notes.push(sentence),
      show: () => undefined,
    };
    this.start({ search: colourReduced(algorithm, task, parameters), hasAnswer: () => !!this.best.colouring });
  }

  result(): GraphResult {
    const { graph, best, notes, seconds } = this;
    const colouring = best.colouring!;
    const clashing = colouring.findIndex(
      (colour, vertex) => colour < 0 || graph.neighboursOf(vertex).some((other) => colouring[other] === colour),
    );
    if (clashing >= 0) throw new Error(`The colouring is not legal at vertex ${clashing + 1}, so it was discarded.`);
    return {
      colours: best.colours,
      colouring,
      lowerBound: best.floor,
      iterations: this.pace.iterations,
      seconds,
      notes,
    };
  }
}

/** Runs to the end without giving the thread back. */
export function colourGraph(graph: Graph, options: GraphOptions, now: () => number): GraphResult {
  const run = new GraphRun(graph, options, now);
  while (!run.done) run.advance();
  return run.result();
}

function findGraphMethod(name: string, { size }: Graph): Algorithm {
  const algorithm = GRAPH_METHODS.find((candidate) => candidate.name === name);
  if (!algorithm) {
    const known = GRAPH_METHODS.map((candidate) => candidate.name).join(', ');
    throw new InputError(`There is no method "${name}" for colouring a graph. Choose one of ${known}.`);
  }
  if (size <= (algorithm.largestGraph ?? Infinity)) return algorithm;
  throw new InputError(
    `Method ${name} takes up to ${algorithm.largestGraph} vertices, and the graph has ${formatNumber(size)}. ` +
      'Use backtrack for an exact search, or auto.',
  );
}
