import { byId, type Demand, type Design, type Hop, type Lightpath, type Link } from '../design.ts';
import { LIMITS } from '../limits.ts';
import { counted, demandName, formatNumber, linkName, nodeName } from '../presentation/wording.ts';
import { KM_TOLERANCE } from '../optics/transmissions.ts';
import { PricedNetwork } from './cheapest.ts';

/** A link with its ends as node indexes, and the slots taken on it. A slot is one wavelength, fibre and direction. */
interface Ledger {
  link: Link;
  from: number;
  to: number;
  taken: SlotSet;
}

interface Slot {
  taken: SlotSet;
  slot: number;
}

/** Sixteen slots to an entry: a set with an entry for each is most of the cost of checking a large plan. */
class SlotSet {
  private readonly words = new Map<number, number>();

  has(slot: number): boolean {
    return ((this.words.get(slot >>> 4) ?? 0) & (1 << (slot & 15))) !== 0;
  }

  add(slot: number): void {
    this.words.set(slot >>> 4, (this.words.get(slot >>> 4) ?? 0) | (1 << (slot & 15)));
  }
}

/** Checks lightpaths one at a time, against the design and against those that it has passed so far. */
export class LightpathChecker {
  private readonly design: Design;
  private readonly hopNetwork: PricedNetwork;
  private readonly fewestHops = new Map<string, Float64Array>();
  private readonly ledgers = new Map<string, Ledger>();
  private readonly carried = new Map<string, number>();
  /** Per node, the number of the last route that passed it. */
  private readonly passedBy: Int32Array;
  private routeNumber = 0;

  constructor(design: Design) {
    this.design = design;
    this.hopNetwork = new PricedNetwork(design, () => 1);
    this.passedBy = new Int32Array(design.nodes.length);
    for (const link of design.links) {
      const [from, to] = [this.hopNetwork.indexOf(link.from), this.hopNetwork.indexOf(link.to)];
      this.ledgers.set(link.id, { link, from, to, taken: new SlotSet() });
    }
  }

  /** Says what is wrong with the lightpath. If nothing is, it takes up its fibres and the answer is undefined. */
  admit(lightpath: Lightpath): string | undefined {
    const demand = byId(this.design.demands).get(lightpath.demand);
    if (!demand) return `A lightpath serves demand "${lightpath.demand}", which is not in the design.`;
    const slots: Slot[] = [];
    const carried = this.carried.get(demand.id) ?? 0;
    const fault =
      this.routeFault(demand, lightpath.hops, slots) ??
      this.hopLimitFault(demand, lightpath.hops) ??
      this.backupFault(demand, lightpath, slots) ??
      (carried < demand.count ? undefined : `its demand asks for only ${counted(demand.count, 'lightpath')}`);
    if (fault) return `Lightpath ${demandName(this.design, demand)}: ${fault}.`;
    for (const { taken, slot } of slots) taken.add(slot);
    this.carried.set(demand.id, carried + 1);
    return undefined;
  }

  private routeFault(demand: Demand, hops: readonly Hop[], slots: Slot[]): string | undefined {
    const { design, passedBy } = this;
    const route = ++this.routeNumber;
    let at = this.hopNetwork.indexOf(demand.from);
    let km = 0;
    passedBy[at] = route;
    for (let index = 0; index < hops.length; index++) {
      const hop = hops[index];
      const ledger = this.ledgers.get(hop.link);
      if (!ledger) return `link "${hop.link}" is not in the design`;
      const { link, from, to, taken } = ledger;
      if (from !== at && to !== at) return `link ${linkName(design, link)} does not leave ${this.nameOf(at)}`;
      if (index > 0 && hops[index - 1].wavelength !== hop.wavelength && !design.nodes[at].converter) {
        return `it changes wavelength at ${this.nameOf(at)}, which has no converter`;
      }
      const direction = design.traffic === 'simplex' && from !== at ? 1 : 0;
      const slot = (hop.wavelength * link.fibres + hop.fibre - 1) * 2 + direction;
      const fault = this.hopFault(ledger, hop, slot);
      if (fault) return fault;
      slots.push({ taken, slot });
      km += link.lengthKm ?? 0;
      at = from === at ? to : from;
      if (passedBy[at] === route) return `it passes ${this.nameOf(at)} twice`;
      passedBy[at] = route;
    }
    if (design.nodes[at].id !== demand.to)
      return `it ends at ${this.nameOf(at)}, not at ${nodeName(design, demand.to)}`;
    const reach = design.routing?.maxKm ?? Infinity;
    if (km > reach + KM_TOLERANCE) return `its ${formatNumber(km)} km exceed the reach of ${formatNumber(reach)} km`;
    return undefined;
  }

  private nameOf(node: number): string {
    return nodeName(this.design, this.design.nodes[node].id);
  }

  private hopFault({ link, taken }: Ledger, { fibre, wavelength }: Hop, slot: number): string | undefined {
    const { design } = this;
    if (!countsUpTo(fibre, link.fibres)) return `link ${linkName(design, link)} has no fibre ${fibre}`;
    const highest = design.channels ?? LIMITS.wavelength;
    if (!countsUpTo(wavelength, highest)) return `wavelength ${wavelength} is outside 1 to ${highest}`;
    if (link.reserved?.includes(wavelength))
      return `wavelength ${wavelength} is reserved on link ${linkName(design, link)}`;
    if (!taken.has(slot)) return undefined;
    return `it clashes with another on link ${linkName(design, link)}, fibre ${fibre}, wavelength ${wavelength}`;
  }

  private hopLimitFault(demand: Demand, hops: readonly Hop[]): string | undefined {
    const extraHops = this.design.routing?.extraHops;
    if (extraHops === undefined || demand.protection) return undefined;
    if (!this.fewestHops.has(demand.from))
      this.fewestHops.set(demand.from, this.hopNetwork.fewestHopsFrom(demand.from));
    const most = this.fewestHops.get(demand.from)![this.hopNetwork.indexOf(demand.to)] + extraHops;
    return hops.length > most ? `it takes ${hops.length} hops where the extra-hops limit allows ${most}` : undefined;
  }

  private backupFault(demand: Demand, { hops, backup }: Lightpath, slots: Slot[]): string | undefined {
    if (!backup) return demand.protection ? 'its demand is protected, but it has no backup' : undefined;
    if (!demand.protection) return 'it has a backup, but its demand is not protected';
    const fault = this.routeFault(demand, backup, slots);
    if (fault) return `on its backup, ${fault}`;

    const links = byId(this.design.links);
    const [working, spare] = [hops, backup].map((route) => route.map((hop) => links.get(hop.link)!));
    const link = working.find((candidate) => spare.includes(candidate));
    if (link) return `its backup shares link ${linkName(this.design, link)}`;
    const groups = new Set(working.flatMap(({ riskGroups }) => riskGroups ?? []));
    const group = spare.flatMap(({ riskGroups }) => riskGroups ?? []).find((name) => groups.has(name));
    if (group !== undefined) return `its backup shares risk group "${group}"`;
    if (demand.protection !== 'node') return undefined;
    const passed = new Set(working.flatMap(({ from, to }) => [from, to]));
    passed.delete(demand.from);
    passed.delete(demand.to);
    const node = spare.flatMap(({ from, to }) => [from, to]).find((id) => passed.has(id));
    return node === undefined ? undefined : `its backup shares node ${nodeName(this.design, node)}`;
  }
}

function countsUpTo(value: number, most: number): boolean {
  return Number.isInteger(value) && value >= 1 && value <= most;
}
