import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arbitraryGraph, bruteForce, recount } from '../../testing/colouring.ts';
import { environment } from '../../testing/designs.ts';
import { colourGraph, GRAPH_METHODS } from './graph-run.ts';
import { Graph } from '../graphs/graph.ts';
import { randomGraph } from '../graphs/random-graph.ts';

const colour = (graph, options) => colourGraph(graph, options, environment.now);
const names = GRAPH_METHODS.map(({ name }) => name);

/** Mycielski's graphs have no triangle, so no clique proves their colours. */
function mycielski(colours) {
  let [size, edges] = [2, [[0, 1]]];
  for (let step = 2; step < colours; step++, size = 2 * size + 1) {
    const shadows = edges.flatMap(([left, right]) => [
      [left, size + right],
      [size + left, right],
    ]);
    edges = [...edges, ...shadows, ...Array.from({ length: size }, (_, vertex) => [size + vertex, 2 * size])];
  }
  return Graph.fromEdges(size, edges.flat());
}

test.each([
  ['backtrack', {}],
  ['backtrack', { dsatur: false }],
  ['backtrack', { reduce: true, dominance: true }],
  ['exhaustive', {}],
  ['exhaustive', { llimit: false }],
  ['pruned', { save: 2000 }],
  ['auto', {}],
])('%s %o proves what brute force finds', (method, parameters) => {
  fc.assert(
    fc.property(arbitraryGraph(8), (graph) => {
      const { colours, lowerBound } = colour(graph, { method, parameters, iterations: 1e6 });
      expect([colours, lowerBound]).toEqual(Array(2).fill(bruteForce(graph)));
    }),
    { numRuns: 60, examples: [[mycielski(3)], [mycielski(4)]] },
  );
});

test('the two exact searches agree on graphs too large for brute force', () => {
  for (let seed = 0; seed < 30; seed++) {
    const [first, second] = ['backtrack', 'exhaustive'].map((method) => colour(randomGraph(16, 0.5, seed), { method }));
    expect([first.lowerBound, second.lowerBound, second.colours]).toEqual(Array(3).fill(first.colours));
  }
});

test.each(names)('%s colours legally, and repeats its result however its run is sliced', (method) => {
  const graph = randomGraph(50, 0.5, 3);
  const options = { method, iterations: method === 'pruned' ? 100 : 1500, seed: 4 };
  let ticks = 0;
  const [smooth, jerky] = [() => 0, () => (ticks += 7)].map((now) => colourGraph(graph, options, now));
  expect(recount(graph, smooth.colouring)).toBe(0);
  expect(jerky.colouring).toEqual(smooth.colouring);
});

test.each(names)('%s copes with no vertices and with no edges', (method) => {
  expect(colour(Graph.fromEdges(0, []), { method })).toMatchObject({ colours: 0, lowerBound: 0 });
  expect(colour(Graph.fromEdges(4, []), { method })).toMatchObject({ colours: 1, lowerBound: 1 });
});

test('an exact search says whether it finished, and a cut-off or pruned one proves nothing', () => {
  const finished = colour(mycielski(5), { method: 'backtrack' });
  expect(finished).toMatchObject({ colours: 5, lowerBound: 5, notes: [expect.stringContaining('finished after')] });
  const cutOff = colour(mycielski(6), { method: 'backtrack', iterations: 500 });
  expect(cutOff).toMatchObject({ lowerBound: 2, notes: [expect.stringContaining('cut off unfinished')] });
  const pruned = colour(mycielski(5), { method: 'pruned', parameters: { save: 1 } });
  expect(pruned).toMatchObject({ lowerBound: 2, notes: [expect.stringContaining('branches untried')] });
});

test('a target ends the search without a claim of optimality', () => {
  expect(colour(mycielski(6), { method: 'tabu', target: 6 })).toMatchObject({ colours: 6, lowerBound: 2 });
});

test("tabu search in the paper's form gives up after nbmax moves", () => {
  const { colours, iterations, notes } = colour(mycielski(4), {
    method: 'tabu',
    parameters: { len: 7, nrep: 10, nbmax: 200 },
  });
  expect([colours, iterations, notes]).toEqual([4, 200, ['Gave up on 3 colours after nbmax = 200 moves.']]);
});

test('the reductions say what they removed', () => {
  const triangleWithTail = Graph.fromEdges(4, [0, 1, 1, 2, 2, 0, 2, 3]);
  expect(colour(triangleWithTail, { method: 'greedy', parameters: { dominance: true } }).notes).toEqual([
    'Reductions removed 1 of 4 vertices: 0 of low degree and 1 dominated.',
  ]);
});

test('heating from a negative T0 ends, and annealing then beats the greedy colouring', () => {
  const graph = randomGraph(60, 0.5, 1);
  const annealed = colour(graph, { method: 'anneal', parameters: { T0: -1, M: 2000 } });
  expect(annealed.colours).toBeLessThan(colour(graph, { method: 'greedy' }).colours);
});
