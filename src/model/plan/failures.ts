import { byId, type Design, type Hop, type Link } from '../design.ts';
import { linkName, nodeName } from '../presentation/wording.ts';
import type { NamedLightpath } from './usage.ts';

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
