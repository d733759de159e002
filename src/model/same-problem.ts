import type { Demand, Design, Lightpath, Link, NetworkNode } from './design.ts';
import { lockedLightpaths } from './plan.ts';

/** Whether a plan and bound for one design hold for the other. Names, places, costs and the grid do not matter. */
export function sameProblem(left: Design, right: Design): boolean {
  const lengthsMatter = left.routing?.maxKm !== undefined;
  return (
    left.traffic === right.traffic &&
    left.channels === right.channels &&
    left.routing?.extraHops === right.routing?.extraHops &&
    left.routing?.maxKm === right.routing?.maxKm &&
    sameItems(left.nodes, right.nodes, sameNode) &&
    sameItems(left.links, right.links, (one, other) => sameLink(one, other, lengthsMatter)) &&
    sameItems(left.demands, right.demands, sameDemand) &&
    sameItems(lockedLightpaths(left), lockedLightpaths(right), sameLightpath)
  );
}

function sameItems<Item>(left: Item[] = [], right: Item[] = [], same: (one: Item, other: Item) => boolean): boolean {
  if (left === right) return true;
  return left.length === right.length && left.every((item, at) => item === right[at] || same(item, right[at]));
}

function sameNode(one: NetworkNode, other: NetworkNode): boolean {
  return one.id === other.id && Boolean(one.converter) === Boolean(other.converter);
}

function sameEnds(one: Link | Demand, other: Link | Demand): boolean {
  return one.id === other.id && one.from === other.from && one.to === other.to;
}

function sameLink(one: Link, other: Link, lengthsMatter: boolean): boolean {
  return (
    sameEnds(one, other) &&
    one.fibres === other.fibres &&
    (!lengthsMatter || one.lengthKm === other.lengthKm) &&
    sameItems(one.reserved, other.reserved, Object.is) &&
    sameItems(one.riskGroups, other.riskGroups, Object.is)
  );
}

function sameDemand(one: Demand, other: Demand): boolean {
  return sameEnds(one, other) && one.count === other.count && one.protection === other.protection;
}

function sameLightpath(one: Lightpath, other: Lightpath): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}
