import type { Search } from '../pace.ts';
import type { Parameters } from '../parameters.ts';
import { descentSpeed, runExactSearch, type Algorithm, type Task } from '../colouring/algorithm.ts';
import { colourBySaturation } from './dsatur.ts';
import { LLIMIT } from './exhaustive.ts';
import { colourGreedily } from './greedy.ts';
import { LARGEST_MERGED_GRAPH, MergedGraph } from '../graphs/merged-graph.ts';
import { countColours } from '../graphs/table.ts';

export const pruned: Algorithm = {
  name: 'pruned',
  title: 'Pruned search',
  summary: 'The exhaustive search, keeping only the most promising graphs of each level. Single fibre only.',
  section: '3.5',
  parameters: [
    { name: 'save', kind: 'integer', default: 8, min: 1, max: 2000, help: 'The graphs kept on each level.' },
    {
      name: 'alg',
      kind: 'choice',
      default: 'dsatur',
      choices: ['dsatur', 'greedy'],
      help: 'The algorithm whose colouring says how promising a graph is.',
    },
    LLIMIT,
  ],
  largestGraph: LARGEST_MERGED_GRAPH,
  watchingSpeed: descentSpeed,
  colour: (task, parameters) => runExactSearch(task, searchByLevel(task, parameters)),
};

/** Returns true if it never had to drop a graph, and so was exhaustive after all. */
function* searchByLevel({ instance, best, pace, show }: Task, { save, alg, llimit }: Parameters): Search<boolean> {
  const colour = alg === 'dsatur' ? colourBySaturation : colourGreedily;
  let level = [MergedGraph.of(instance.graph!)];
  let keptAll = true;
  while (level.length > 0) {
    const judged: { graph: MergedGraph; colours: number }[] = [];
    for (const graph of level) {
      if (best.settled) return false;
      if (llimit && graph.lowerLimit() >= best.colours) continue;
      const colouring = graph.unfold(yield* colour(graph.toGraph()));
      const colours = countColours(colouring);
      best.offer(colouring);
      judged.push({ graph, colours });
      show(() => ({ wavelengths: colours, colouring: () => colouring }));
      if (pace.tick()) yield;
    }
    judged.sort((left, right) => left.colours - right.colours || left.graph.size - right.graph.size);
    keptAll &&= judged.length <= Number(save);
    level = judged.slice(0, Number(save)).flatMap(({ graph }) => {
      const pair = graph.openPair();
      return pair ? [graph.merged(pair), graph.join(pair)] : [];
    });
  }
  return keptAll;
}
