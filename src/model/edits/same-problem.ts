import type { Demand, Design, Lightpath, Link, NetworkNode } from '../design.ts';
import { lastLightpaths, lockedLightpaths } from '../plan/plan.ts';

/** Whether a plan and bound for one design hold for the other. Names, places, costs and the grid do not matter. */
export function sameProblem(left: Design, right: Design): boolean {
  if (left === right) return true;
  const lengthsMatter = left.routing?.maxKm !== undefined;
  return (
    left.traffic === right.traffic &&
    left.channels === right.channels &&
    left.routing?.extraHops === right.routing?.extraHops &&
    left.routing?.maxKm === right.routing?.maxKm &&
    sameItems(left.nodes, right.nodes, sameNode) &&
    sameItems(left.links, right.links, (one, other) => sameLink(one, other, lengthsMatter)) &&
    sameItems(left.demands, right.demands, sameDemand) &&
    sameLocks(left, right)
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

/** In any order, for a solve may list them in another. */
function sameLocks(left: Design, right: Design): boolean {
  if (lastLightpaths(left) === lastLightpaths(right)) return true;
  const [one, other] = [lockedLightpaths(left), lockedLightpaths(right)];
  if (one.length !== other.length) return false;
  return sameItems(one, other, Object.is) || sameItems(sortedTexts(one), sortedTexts(other), Object.is);
}

function sortedTexts(lightpaths: Lightpath[]): string[] {
  return lightpaths.map((lightpath) => JSON.stringify(lightpath)).sort();
}
