import type { Search } from '../pace.ts';
import type { ParameterSpec } from '../parameters.ts';
import { descentSpeed, runExactSearch, type Algorithm, type Task } from '../colouring/algorithm.ts';
import { LARGEST_MERGED_GRAPH, MergedGraph } from '../graphs/merged-graph.ts';

export const LLIMIT: ParameterSpec = {
  name: 'llimit',
  kind: 'flag',
  default: true,
  help: 'Skip a subtree if its lower limit ν²/(ν² − 2ε) shows that it holds nothing better.',
};

export const exhaustive: Algorithm = {
  name: 'exhaustive',
  title: 'Exhaustive search',
  summary: 'Tries both ways for each pair of lightpaths: one wavelength or two. Exact, for small single-fibre designs.',
  section: '3.5',
  parameters: [LLIMIT],
  largestGraph: LARGEST_MERGED_GRAPH,
  watchingSpeed: descentSpeed,
  colour: (task, { llimit }) => runExactSearch(task, mergeOrJoin(task, llimit === true)),
};

/** The paper's Figure 2, depth first and merges first. Returns true if it went through the whole tree. */
function* mergeOrJoin({ instance, best, pace, show }: Task, useLimit: boolean): Search<boolean> {
  const pending = [MergedGraph.of(instance.graph!)];
  let [latest] = pending;
  show(() => ({ wavelengths: latest.size, colouring: () => latest.unfold() }));
  while (pending.length > 0 && !best.settled) {
    latest = pending.pop()!;
    if (pace.tick()) yield;
    if (useLimit && latest.lowerLimit() >= best.colours) continue;
    const pair = latest.openPair();
    if (!pair) {
      best.offer(latest.unfold());
      continue;
    }
    const merged = latest.merged(pair);
    pending.push(latest.join(pair), merged);
  }
  return pending.length === 0;
}
