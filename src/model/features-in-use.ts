import type { Demand, Design } from './design.ts';

// Views show a feature's columns and settings only to a design that uses it.

export function hasLengths({ links }: Pick<Design, 'links'>): boolean {
  return links.some(({ lengthKm }) => lengthKm !== undefined);
}

/** Whether lightpaths can have a margin: some mode has a limit on GSNR. */
export function hasMargins({ modes }: Pick<Design, 'modes'>): boolean {
  return modes?.some(({ osnrDb }) => osnrDb !== undefined) ?? false;
}

export function hasRegenerators({ nodes }: Pick<Design, 'nodes'>): boolean {
  return nodes.some(({ regenerator }) => regenerator);
}

export function hasEquipment(design: Design): boolean {
  return (
    design.modes !== undefined || hasRegenerators(design) || design.links.some(({ lossDb }) => lossDb !== undefined)
  );
}

export function hasRouteConstraints({ via, avoid, routes, maxKm, diversity }: Demand): boolean {
  return (via ?? avoid ?? routes ?? maxKm ?? diversity) !== undefined;
}

/** Whether the demand has a name, a rate or a constraint on its route. */
export function isCircuit(demand: Demand): boolean {
  return (demand.name ?? demand.gbps) !== undefined || hasRouteConstraints(demand);
}
