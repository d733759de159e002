import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runToEnd } from '../../solver/run.ts';
import { arbitraryDesign, designOf, environment } from '../../testing/designs.ts';
import { arcReader } from './assignment.ts';
import { ConflictGraph } from './conflict-graph.ts';
import { indexUsage } from './usage.ts';

const route = (links, wavelength, fibre = 1) => links.split(' ').map((link) => ({ link, fibre, wavelength }));
const graphOf = (design, lightpaths) => new ConflictGraph(design, indexUsage(design, lightpaths));
const edgesOf = (graph) => [...graph.edges()].map(({ from, to, kind }) => `${from}-${to} ${kind}`).sort();

describe('the conflict graph', () => {
  it('calls an edge soft only if every shared link has several fibres', () => {
    const graph = graphOf(designOf('A-B*2 B-C', 'A-C*2 A-B'), [
      { demand: 'd1', hops: route('l1 l2', 1) },
      { demand: 'd1', hops: route('l1 l2', 2) },
      { demand: 'd2', hops: route('l1', 1, 2) },
    ]);
    expect(edgesOf(graph)).toEqual(['0-1 hard', '0-2 soft', '1-2 soft']);
  });

  it('makes a clash of every pair in an overloaded cell, and of no other', () => {
    const lightpaths = [route('l1', 1, 1), route('l1', 1, 2), route('l1', 1, 3), route('l1', 2)];
    const graph = graphOf(
      designOf('A-B*2', 'A-B*4'),
      lightpaths.map((hops) => ({ demand: 'd1', hops })),
    );
    expect(graph.countEdges()).toEqual({ hard: 0, soft: 3, clash: 3 });
    expect([...graph.clashes.keys()]).toEqual([0, 1, 2]);
  });

  it('keeps the two directions of a simplex link apart', () => {
    const lightpaths = [
      { demand: 'd1', hops: route('l1', 1) },
      { demand: 'd2', hops: route('l1', 2) },
    ];
    expect(edgesOf(graphOf(designOf('A-B', 'A-B B-A', { traffic: 'simplex' }), lightpaths))).toEqual([]);
    expect(edgesOf(graphOf(designOf('A-B', 'A-B B-A'), lightpaths))).toEqual(['0-1 hard']);
  });

  it('joins a lightpath to those on its backup route', () => {
    const graph = graphOf(designOf('A-B A-C C-B', 'A-B A-C'), [
      { demand: 'd1', hops: route('l1', 1), backup: route('l2 l3', 1) },
      { demand: 'd2', hops: route('l2', 2) },
    ]);
    expect(edgesOf(graph)).toEqual(['0-1 hard']);
  });

  it('agrees with a comparison of every pair of routes', () =>
    fc.assert(
      fc.asyncProperty(arbitraryDesign(), async (design) => {
        const { plan } = await runToEnd(design, { iterations: 1 }, environment);
        const graph = graphOf(design, plan.lightpaths);
        const arcsOf = arcReader(design);
        const lanes = graph.vertices.map(({ demand, lightpath }) =>
          arcsOf(demand.from, lightpath.hops).map((arc) => (design.traffic === 'simplex' ? arc : arc & ~1)),
        );
        const expected = lanes.flatMap((mine, from) =>
          lanes.flatMap((theirs, to) => {
            const shared = mine.filter((lane) => to > from && theirs.includes(lane));
            const soft = shared.every((lane) => design.links[lane >> 1].fibres > 1);
            return shared.length > 0 ? [`${from}-${to} ${soft ? 'soft' : 'hard'}`] : [];
          }),
        );
        expect(edgesOf(graph)).toEqual(expected.sort());
        const { hard, soft, clash } = graph.countEdges();
        expect([hard + soft, clash]).toEqual([expected.length, 0]);
        expect(lanes.flatMap((_, vertex) => graph.edgesOf(vertex))).toHaveLength(2 * expected.length);
      }),
      { numRuns: 40 },
    ));
});
