import fc from 'fast-check';
import { Graph } from '../solver/graphs/graph.ts';
import { LinkLoads } from '../solver/graphs/link-loads.ts';
import { randomGraph } from '../solver/graphs/random-graph.ts';
import { compileProblem } from '../solver/problem.ts';
import { findCandidates } from '../solver/routing/candidates.ts';
import { arbitraryDesign } from './designs.ts';

/** Runs a search that waits for nothing to its end. */
export function finish(search) {
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
  }
}

export const arbitraryGraph = (most = 9) =>
  fc
    .tuple(fc.integer({ min: 1, max: most }), fc.constantFrom(0.2, 0.4, 0.5, 0.8), fc.nat())
    .map(([size, density, seed]) => randomGraph(size, density, seed));

/** Designs in which some links have reserved wavelengths. */
export const arbitraryReservedDesign = (limits?) =>
  fc
    .tuple(arbitraryDesign(limits), fc.array(fc.subarray([1, 2, 3, 5, 40]), { maxLength: 4 }))
    .map(([design, lists]) => ({
      ...design,
      links: design.links.map((link, index) => (lists[index]?.length ? { ...link, reserved: lists[index] } : link)),
    }));

/** A design's lightpaths on their first shortest routes. */
export function loadsOf(design) {
  const problem = compileProblem(design);
  const candidates = finish(findCandidates(problem, { extraHops: 0, least: 1, most: 1 }));
  return new LinkLoads(
    problem,
    problem.requests.flatMap(({ count }, index) => Array(count).fill(candidates[index][0])),
  );
}

export const arbitraryInstance = (limits?) => fc.oneof(arbitraryGraph(), arbitraryReservedDesign(limits).map(loadsOf));

/** The cost of a colouring, counted from nothing and without the tables. Uncoloured vertices cost nothing. */
export function recount(instance, colouring) {
  const coloured = [...colouring.keys()].filter((vertex) => colouring[vertex] >= 0);
  if (instance instanceof Graph) {
    const clashes = (vertex) => instance.neighboursOf(vertex).filter((other) => colouring[other] === colouring[vertex]);
    return coloured.reduce((sum, vertex) => sum + clashes(vertex).length, 0) / 2;
  }
  const { network, closures } = instance.capacity;
  const load = new Map();
  const overfills = (lane, colour, fibres) => {
    load.set(`${lane} ${colour}`, (load.get(`${lane} ${colour}`) ?? 0) + fibres);
    return load.get(`${lane} ${colour}`) > network.fibres[lane];
  };
  for (const { lane, wavelength, fibres } of closures) overfills(lane, wavelength, fibres);
  return coloured.flatMap((vertex) =>
    instance.routes[vertex].filter((arc) => overfills(arc >> network.laneShift, colouring[vertex], 1)),
  ).length;
}

/** The fewest colours, by trying every colouring that is legal so far. */
export function bruteForce(instance) {
  const colouring = new Int32Array(instance.size).fill(-1);
  function completes(vertex, colours) {
    if (vertex === instance.size) return true;
    for (colouring[vertex] = 0; colouring[vertex] < colours; colouring[vertex]++) {
      if (recount(instance, colouring) === 0 && completes(vertex + 1, colours)) return true;
    }
    colouring[vertex] = -1;
    return false;
  }
  let colours = 0;
  while (!completes(0, colours)) colours++;
  return colours;
}
