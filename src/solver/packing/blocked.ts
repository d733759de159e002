import type { Blocked, Shortage } from '../../model/design.ts';
import { withReason } from '../../model/presentation/blocked-reason.ts';
import type { Problem, Request } from '../problem.ts';
import { RouteTree } from '../routing/route-tree.ts';
import { RouteFlood } from './route-flood.ts';
import { Occupancy } from './occupancy.ts';
import type { Packing } from './packing.ts';

/** Makes a test of whether reserved and locked wavelengths alone leave a request no route within the channel limit. */
export function shutOutTest(problem: Problem): (request: Request) => boolean {
  const { closures, network, channels, isFlexible } = problem;
  // The finder keeps to one wavelength, so it cannot speak for a flexible grid, or a network that has converters.
  if (closures.length === 0 || isFlexible || network.converter.includes(1)) return () => false;
  const finder = new RouteFlood(problem, new Occupancy(problem));
  // Nor is its failing a proof where the rule favours loops.
  return (request) => !request.rule.favoursLoops && !finder.find({ ...request, wavelengths: channels });
}

/** Explains each lightpath that a packing leaves out for want of channels, by the links that stand in its way. */
export function explainBlocked(problem: Problem, { occupancy, carried }: Packing): Blocked[] {
  const { design, network, requests, channels } = problem;
  const freeChannels = network.perArc(Array.from(network.fibres, (_, lane) => occupancy.countFree(lane, channels)));
  // Routes go round full links where they can, so the full links that one still crosses cannot be avoided.
  const arcCost = freeChannels.map((free) => (free === 0 ? network.nodeCount : 1));
  const tree = new RouteTree(network);
  const passable = freeChannels.map((free) => (free === 0 ? Infinity : 1));
  const flood = new RouteTree(network);
  let floodedFrom = -1;
  const isShutOut = shutOutTest(problem);

  function obstacles(index: number): { arcs: number[]; shortage: Shortage } {
    const { source, target, protection, routes } = requests[index];
    if (floodedFrom !== source) flood.grow((floodedFrom = source), passable);
    if (flood.costTo(target) === Infinity) {
      const isNear = (node: number): boolean => flood.costTo(node) < Infinity;
      const cut = network.outArcs.filter((arc) => isNear(network.head[arc ^ 1]) && !isNear(network.head[arc]));
      return { arcs: [...cut], shortage: 'capacity' };
    }
    const route = protection
      ? (problem.pairs.cheap(requests[index], arcCost) ?? routes!).flat()
      : (tree.find(requests[index], arcCost) ?? routes![0]);
    const fewestFree = Math.min(...route.map((arc) => freeChannels[arc]));
    return {
      arcs: route.filter((arc) => freeChannels[arc] === fewestFree),
      shortage: fewestFree === 0 ? 'capacity' : 'continuity',
    };
  }

  return requests.flatMap(({ demand, count }, index): Blocked[] => {
    const missing = count - carried[index].length;
    if (missing === 0) return [];
    const { arcs, shortage } = obstacles(index);
    const links = arcs.map((arc) => design.links[arc >> 1].id);
    const cause = { cause: 'full', links, shortage: isShutOut(requests[index]) ? 'closures' : shortage } as const;
    return [withReason(design, { demand: design.demands[demand].id, count: missing, ...cause })];
  });
}
