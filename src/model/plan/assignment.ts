import { byId, type Design, type Hop, type Lightpath } from '../design.ts';
import { lockedLightpaths } from './plan.ts';

/**
 * Routes and wavelengths in flat arrays: the form that solvers work in and that is cheap to send between threads.
 * It leaves out locked lightpaths, and may overload links. A protected lightpath is two routes in a row, working first.
 */
export interface Assignment {
  /** Per route, the index of its demand in the design. */
  demand: Int32Array;
  /** Route r has the hops from `firstHop[r]` up to `firstHop[r + 1]`. */
  firstHop: Int32Array;
  /** Per hop, twice the index of its link, plus one if it runs from the link's `to` to its `from`. */
  arc: Int32Array;
  /** Per hop, from 0. */
  wavelength: Int32Array;
}

export interface AssignedRoute {
  demand: number;
  arcs: ArrayLike<number>;
  /** One for the whole route, or one per hop. */
  wavelength: number | ArrayLike<number>;
}

export function packAssignment(routes: readonly AssignedRoute[]): Assignment {
  const firstHop = new Int32Array(routes.length + 1);
  routes.forEach((route, index) => (firstHop[index + 1] = firstHop[index] + route.arcs.length));
  const arc = new Int32Array(firstHop[routes.length]);
  const wavelength = new Int32Array(arc.length);
  routes.forEach((route, index) => {
    arc.set(route.arcs, firstHop[index]);
    if (typeof route.wavelength === 'number') wavelength.fill(route.wavelength, firstHop[index], firstHop[index + 1]);
    else wavelength.set(route.wavelength, firstHop[index]);
  });
  return { demand: Int32Array.from(routes, (route) => route.demand), firstHop, arc, wavelength };
}

/** Makes a function that gives the arcs of a valid route leaving the node `from`. */
export function arcReader(design: Design): (from: string, hops: readonly Hop[]) => number[] {
  const indexOfLink = new Map(design.links.map((link, index) => [link.id, index]));
  return (from, hops) => {
    let at = from;
    return hops.map((hop) => {
      const index = indexOfLink.get(hop.link)!;
      const link = design.links[index];
      const backward = link.from !== at;
      at = backward ? link.from : link.to;
      return 2 * index + Number(backward);
    });
  };
}

/**
 * The design's locked lightpaths and the assignment's, in the order of their demands. Each hop gets the first fibre
 * that is free at its wavelength, so in an overloaded cell the numbers run past the link's last fibre.
 */
export function unpackAssignment(design: Design, assignment: Assignment): Lightpath[] {
  const arcCount = 2 * design.links.length;
  const cellOf = (arc: number, wavelength: number): number =>
    wavelength * arcCount + (design.traffic === 'simplex' ? arc : arc & ~1);
  const byDemand = new Map<string, Lightpath[]>(design.demands.map((demand) => [demand.id, []]));

  const lockedFibres = new Map<number, number[]>();
  const arcsOf = arcReader(design);
  for (const lightpath of lockedLightpaths(design)) {
    byDemand.get(lightpath.demand)!.push(lightpath);
    for (const hops of [lightpath.hops, lightpath.backup ?? []]) {
      arcsOf(byId(design.demands).get(lightpath.demand)!.from, hops).forEach((arc, index) => {
        const cell = cellOf(arc, hops[index].wavelength);
        lockedFibres.set(cell, [...(lockedFibres.get(cell) ?? []), hops[index].fibre]);
      });
    }
  }

  const rowLength = assignment.wavelength.reduce((highest, wavelength) => Math.max(highest, wavelength + 2), 0);
  const lastFibres = Array<Uint16Array | undefined>(arcCount).fill(undefined);
  function hopsOf(route: number): Hop[] {
    const hops: Hop[] = [];
    for (let hop = assignment.firstHop[route]; hop < assignment.firstHop[route + 1]; hop++) {
      const wavelength = assignment.wavelength[hop] + 1;
      const cell = cellOf(assignment.arc[hop], wavelength);
      const lastFibre = (lastFibres[cell % arcCount] ??= new Uint16Array(rowLength));
      let fibre = lastFibre[wavelength] + 1;
      while (lockedFibres.size > 0 && lockedFibres.get(cell)?.includes(fibre)) fibre++;
      lastFibre[wavelength] = fibre;
      hops.push({ link: design.links[assignment.arc[hop] >> 1].id, fibre, wavelength });
    }
    return hops;
  }

  for (let route = 0; route < assignment.demand.length; route++) {
    const { id, protection } = design.demands[assignment.demand[route]];
    const hops = hopsOf(route);
    byDemand.get(id)!.push(protection ? { demand: id, hops, backup: hopsOf(++route) } : { demand: id, hops });
  }
  return [...byDemand.values()].flat();
}
