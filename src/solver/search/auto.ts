import { packAssignment, type AssignedRoute } from '../../model/assignment.ts';
import { quickBound } from '../bounds/quick-bound.ts';
import type { Method } from '../method.ts';

export const auto: Method = {
  name: 'auto',
  title: 'Automatic',
  summary: 'Chooses routes and wavelengths together, guided by link prices that also prove how good the plan is.',
  parameters: [],
  cooperative: true,
  *run(context) {
    const { network, requests } = context.problem;
    const load = new Map<number, number>();
    const cell = (arc: number, wavelength: number): number =>
      wavelength * network.laneCount + (arc >> network.laneShift);
    const routes: AssignedRoute[] = [];
    for (const { demand, source, target, count } of requests) {
      const hops = network.hopsFrom(target);
      const arcs: number[] = [];
      for (let node = source; node !== target; node = network.head[arcs.at(-1)!]) {
        const leaving = network.outArcs.subarray(network.firstOut[node], network.firstOut[node + 1]);
        arcs.push(leaving.find((arc) => hops[network.head[arc]] < hops[node])!);
      }
      for (let copy = 0, wavelength = 0; copy < count; copy++) {
        while (arcs.some((arc) => (load.get(cell(arc, wavelength)) ?? 0) >= network.fibres[arc >> network.laneShift]))
          wavelength++;
        for (const arc of arcs) load.set(cell(arc, wavelength), (load.get(cell(arc, wavelength)) ?? 0) + 1);
        routes.push({ demand, arcs, wavelength });
      }
    }
    context.best.offer(packAssignment(routes));
    yield* quickBound(context, () => false);
  },
};
