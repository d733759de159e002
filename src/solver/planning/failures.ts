import { byId, type Design, type Hop, type Link, type Plan } from '../../model/design.ts';
import { routesOf } from '../../model/plan/plan.ts';
import { indexUsage, type NamedLightpath, type Usage } from '../../model/plan/usage.ts';
import { linkName, nodeName } from '../../model/presentation/wording.ts';
import type { Placed } from '../packing/occupancy.ts';
import { RouteTree } from '../routing/route-tree.ts';
import { SpareCapacity } from './spare-capacity.ts';

/** One thing that can fail. A risk group's id is its name. */
export interface Failure {
  kind: 'link' | 'node' | 'risk group';
  id: string;
}

/**
 * `lost`: it falls, and no free route was found. `restorable`: it falls, but free capacity has a route for it.
 * `switched`: its backup takes over. `exposed`: only its backup is cut. `ended`: one of its own ends is the failed node.
 */
export type Outcome = 'lost' | 'restorable' | 'switched' | 'exposed' | 'ended';

export interface Casualty {
  owner: NamedLightpath;
  outcome: Outcome;
  /** The route that it has, or could have, after the failure. */
  route?: Omit<Hop, 'fibre'>[];
}

export type FailureCounts = Failure & { name: string } & Record<Outcome, number>;

/** The columns of a ranking, for tables and files. */
export const OUTCOME_HEADINGS: readonly (readonly [Outcome, string])[] = [
  ['lost', 'Lost'],
  ['restorable', 'Restorable'],
  ['switched', 'On backup'],
  ['exposed', 'Backup cut'],
  ['ended', 'End there'],
];

export function singleFailures({ links, nodes }: Design): Failure[] {
  const groups = new Set(links.flatMap((link) => link.riskGroups ?? []));
  return [
    ...links.filter((link) => link.fibres > 0).map(({ id }): Failure => ({ kind: 'link', id })),
    ...[...groups].map((id): Failure => ({ kind: 'risk group', id })),
    ...nodes.map(({ id }): Failure => ({ kind: 'node', id })),
  ];
}

export function failedLinks({ links }: Design, { kind, id }: Failure): Link[] {
  if (kind === 'link') return links.filter((link) => link.id === id);
  return links.filter((link) => (kind === 'node' ? link.from === id || link.to === id : link.riskGroups?.includes(id)));
}

export function failureName(design: Design, { kind, id }: Failure): string {
  if (kind === 'link') return linkName(design, byId(design.links).get(id)!);
  return kind === 'node' ? nodeName(design, id) : id;
}

export function rankingRows(ranking: readonly FailureCounts[]): (string | number)[][] {
  return [
    ['Failure', 'Kind', ...OUTCOME_HEADINGS.map(([, heading]) => heading)],
    ...ranking.map((row) => [row.name, row.kind, ...OUTCOME_HEADINGS.map(([outcome]) => row[outcome])]),
  ];
}

/** What failures do to a verified plan. */
export class FailureStudy {
  private readonly design: Design;
  private readonly usage: Usage;
  private readonly spare: SpareCapacity;
  private readonly tree: RouteTree;
  /** Restoration may use the design's channels or, if it has no limit, the wavelengths of its plan. */
  private readonly wavelengths: number;

  constructor(design: Design, plan: Plan) {
    this.design = design;
    this.usage = indexUsage(design, plan.lightpaths);
    this.spare = new SpareCapacity(design, plan.lightpaths);
    this.tree = new RouteTree(this.spare.problem.network);
    this.wavelengths = design.channels ?? plan.wavelengths;
  }

  /** Every single failure, worst first. */
  rank(): FailureCounts[] {
    return singleFailures(this.design)
      .map((failure) => this.count(failure))
      .sort(
        (one, other) => other.lost - one.lost || other.restorable - one.restorable || other.switched - one.switched,
      );
  }

  /**
   * The lightpaths that the failure touches. Those that fall give up their wavelengths and are restored one by one,
   * shortest first, so all the restored routes fit together. No other lightpath moves.
   */
  casualties(failure: Failure): Casualty[] {
    const { design, spare } = this;
    const cut = new Set(failedLinks(design, failure).map((link) => link.id));
    const touched = new Set([...cut].flatMap((link) => this.usage.byLink.get(link)!.map((use) => use.owner)));
    const casualties = [...touched].map((owner) => firstEffect(owner, failure, cut));

    const down = casualties.filter(({ route }) => !route).map(({ owner }) => owner.lightpath);
    const released = down.flatMap((lightpath) => routesOf(lightpath).map((hops) => spare.placed(lightpath, hops)));
    for (const route of released) spare.occupancy.release(route);
    const arcCost = spare.problem.network.km.map((_, arc) => (cut.has(design.links[arc >> 1].id) ? Infinity : 1));
    const restored = casualties
      .filter(({ outcome }) => outcome === 'lost')
      .sort((one, other) => one.owner.lightpath.hops.length - other.owner.lightpath.hops.length)
      .flatMap((casualty) => this.restore(casualty, arcCost) ?? []);
    for (const route of restored) spare.occupancy.release(route);
    for (const route of released) spare.occupancy.take(route);
    return casualties;
  }

  private count(failure: Failure): FailureCounts {
    const counts = { lost: 0, restorable: 0, switched: 0, exposed: 0, ended: 0 };
    for (const { outcome } of this.casualties(failure)) counts[outcome]++;
    return { ...failure, name: failureName(this.design, failure), ...counts };
  }

  /** Extra hops count from the shortest route that the failure leaves. */
  private restore(casualty: Casualty, arcCost: Float64Array): Placed | undefined {
    const { design, spare, wavelengths } = this;
    const connection = spare.problem.connectionOf(casualty.owner.demand);
    const { source, target, rule } = connection;
    const fewestHops =
      rule.extraHops < Infinity ? this.tree.grow(source, arcCost, undefined, target).costTo(target) : 0;
    const found = spare.find({ ...connection, maxHops: fewestHops + rule.extraHops, wavelengths, arcCost });
    if (!found) return undefined;
    spare.occupancy.take(found);
    casualty.outcome = 'restorable';
    casualty.route = Array.from(found.arcs, (arc, hop) => ({
      link: design.links[arc >> 1].id,
      wavelength: found.wavelength[hop] + 1,
    }));
    return found;
  }
}

function firstEffect(owner: NamedLightpath, { kind, id }: Failure, cut: ReadonlySet<string>): Casualty {
  const { demand, lightpath } = owner;
  if (kind === 'node' && (demand.from === id || demand.to === id)) return { owner, outcome: 'ended' };
  const route = routesOf(lightpath).find((hops) => hops.every((hop) => !cut.has(hop.link)));
  if (!route) return { owner, outcome: 'lost' };
  return { owner, outcome: route === lightpath.hops ? 'exposed' : 'switched', route };
}
