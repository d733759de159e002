import {
  DEFAULT_GBPS,
  lengthsMatter,
  ROUTE_CONSTRAINTS,
  type Demand,
  type Design,
  type Lightpath,
  type Link,
  type NetworkNode,
} from '../design.ts';
import { gridOf, isFlexible } from '../optics/grid.ts';
import { lineOf } from '../optics/line.ts';
import { lastLightpaths, lockedLightpaths } from '../plan/plan.ts';

/** What only some designs depend on. */
interface Matters {
  lengths: boolean;
  noise: boolean;
  rates: boolean;
  widths: boolean;
}

/** Whether a plan and bound for one design hold for the other. Names, places and fibre costs never matter. */
export function sameProblem(left: Design, right: Design): boolean {
  if (left === right) return true;
  const matters: Matters = {
    lengths: lengthsMatter(left),
    noise: Boolean(left.modes?.some(({ osnrDb }) => osnrDb !== undefined)),
    rates: left.modes !== undefined,
    widths: isFlexible(left),
  };
  const gridMatters = matters.rates || matters.widths || isFlexible(right) || left.aim === 'length';
  return (
    left.traffic === right.traffic &&
    (left.aim === 'length') === (right.aim === 'length') &&
    sameValue(left.modes, right.modes) &&
    (!gridMatters || sameValue(gridOf(left), gridOf(right))) &&
    (!matters.noise || sameValue(lineOf(left), lineOf(right))) &&
    left.channels === right.channels &&
    left.routing?.extraHops === right.routing?.extraHops &&
    left.routing?.maxKm === right.routing?.maxKm &&
    sameItems(left.nodes, right.nodes, sameNode) &&
    sameItems(left.links, right.links, (one, other) => sameLink(one, other, matters)) &&
    sameItems(left.demands, right.demands, (one, other) => sameDemand(one, other, matters)) &&
    sameLocks(left, right)
  );
}

function sameValue(one: unknown, other: unknown): boolean {
  return one === other || JSON.stringify(one) === JSON.stringify(other);
}

function sameItems<Item>(left: Item[] = [], right: Item[] = [], same: (one: Item, other: Item) => boolean): boolean {
  if (left === right) return true;
  return left.length === right.length && left.every((item, at) => item === right[at] || same(item, right[at]));
}

function sameNode(one: NetworkNode, other: NetworkNode): boolean {
  return (
    one.id === other.id &&
    Boolean(one.converter) === Boolean(other.converter) &&
    Boolean(one.regenerator) === Boolean(other.regenerator)
  );
}

function sameEnds(one: Link | Demand, other: Link | Demand): boolean {
  return one.id === other.id && one.from === other.from && one.to === other.to;
}

function sameLink(one: Link, other: Link, matters: Matters): boolean {
  return (
    sameEnds(one, other) &&
    one.fibres === other.fibres &&
    (!matters.lengths || one.lengthKm === other.lengthKm) &&
    (!matters.noise || one.lossDb === other.lossDb) &&
    sameItems(one.reserved, other.reserved, Object.is) &&
    sameItems(one.riskGroups, other.riskGroups, Object.is)
  );
}

function sameDemand(one: Demand, other: Demand, matters: Matters): boolean {
  return (
    sameEnds(one, other) &&
    one.count === other.count &&
    one.protection === other.protection &&
    (!matters.rates || (one.gbps ?? DEFAULT_GBPS) === (other.gbps ?? DEFAULT_GBPS)) &&
    (!matters.widths || one.width === other.width) &&
    one.diversity === other.diversity &&
    ROUTE_CONSTRAINTS.every((field) => sameValue(one[field], other[field]))
  );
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
