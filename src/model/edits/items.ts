import { isDraft, original } from 'immer';
import type { Demand, Design, Link, NetworkNode, RoutingLimits } from '../design.ts';
import { idMaker } from '../ids.ts';
import { InputError } from '../input-error.ts';
import { nodeName } from '../presentation/wording.ts';
import { dropEmptyConstraints, freshIdMaker } from './constraint-ids.ts';

// Each of these changes the draft that applyEdit hands to an edit.

/** New values for some fields. `undefined` clears an optional field. */
export type Changes<Item> = Partial<Omit<Item, 'id'>>;

/** Adds a node, named with the first free letter unless it brings a name, and returns its id. */
export function addNode(draft: Design, node: Changes<NetworkNode> & { x: number; y: number }): string {
  const id = freshIdMaker('nodes', draft.nodes, demandsBefore(draft))();
  draft.nodes.push({ id, ...node, name: node.name ?? freeName(draft.nodes) });
  return id;
}

export function addLink(draft: Design, link: Changes<Link> & { from: string; to: string }): string {
  checkEnds(draft, link, 'link');
  const id = freshIdMaker('links', draft.links, demandsBefore(draft))();
  draft.links.push({ id, ...link, fibres: link.fibres ?? 1 });
  return id;
}

/** Joins two nodes: with a new link, or with one more fibre if they have a link already. Returns the link's id. */
export function connect(draft: Design, from: string, to: string): string {
  const link = draft.links.find(
    (other) => (other.from === from && other.to === to) || (other.from === to && other.to === from),
  );
  if (!link) return addLink(draft, { from, to });
  link.fibres++;
  return link.id;
}

export function addDemand(draft: Design, demand: Changes<Demand> & { from: string; to: string }): string {
  checkEnds(draft, demand, 'demand');
  const id = idMaker('d', draft.demands)();
  draft.demands.push({ id, ...demand, count: demand.count ?? 1 });
  delete draft.fullMesh;
  return id;
}

export function changeNodes(draft: Design, ids: readonly string[], changes: Changes<NetworkNode>): void {
  change(draft.nodes, ids, changes);
}

export function changeLinks(draft: Design, ids: readonly string[], changes: Changes<Link>): void {
  const changed = change(draft.links, ids, changes);
  if ('from' in changes || 'to' in changes) for (const link of changed) checkEnds(draft, link, 'link');
}

/** A negative count takes fibres away, down to none. */
export function addFibres(draft: Design, ids: readonly string[], count: number): void {
  const chosen = new Set(ids);
  for (const link of draft.links) if (chosen.has(link.id)) link.fibres = Math.max(0, link.fibres + count);
}

/** `undefined` lifts the limit. */
export function setRouteLimit(draft: Design, limit: keyof RoutingLimits, value: number | undefined): void {
  if (draft.routing?.[limit] === value) return;
  const { [limit]: _replaced, ...others } = draft.routing ?? {};
  draft.routing = value === undefined ? others : { ...others, [limit]: value };
  if (Object.keys(draft.routing).length === 0) delete draft.routing;
}

export function changeDemands(draft: Design, ids: readonly string[], changes: Changes<Demand>): void {
  const changed = change(draft.demands, ids, changes);
  changed.forEach(dropEmptyConstraints);
  const movesEnds = 'from' in changes || 'to' in changes;
  if (movesEnds) for (const demand of changed) checkEnds(draft, demand, 'demand');
  if (movesEnds || 'count' in changes) delete draft.fullMesh;
}

export function removeItems(
  draft: Design,
  ids: Partial<Record<'nodes' | 'links' | 'demands', readonly string[]>>,
): void {
  if (ids.nodes?.length) draft.nodes = without(draft.nodes, ids.nodes);
  if (ids.links?.length) draft.links = without(draft.links, ids.links);
  if (ids.demands?.length) {
    draft.demands = without(draft.demands, ids.demands);
    delete draft.fullMesh;
  }
}

/** Reading them through the draft would make a proxy of each. */
function demandsBefore(draft: Design): Demand[] {
  return (isDraft(draft) ? original(draft)! : draft).demands;
}

function without<Item extends { id: string }>(items: Item[], ids: readonly string[]): Item[] {
  const removed = new Set(ids);
  return items.filter((item) => !removed.has(item.id));
}

function change<Item extends { id: string }>(items: Item[], ids: readonly string[], changes: Changes<Item>): Item[] {
  const wanted = new Set(ids);
  const chosen = items.filter((item) => wanted.has(item.id));
  for (const item of chosen) {
    for (const [field, value] of Object.entries(changes)) {
      if (value === undefined) Reflect.deleteProperty(item, field);
      else Reflect.set(item, field, value);
    }
  }
  return chosen;
}

function checkEnds(draft: Design, { from, to }: { from: string; to: string }, kind: string): void {
  const missing = [from, to].find((id) => !draft.nodes.some((node) => node.id === id));
  if (missing !== undefined) throw new InputError(`There is no node "${missing}". Add it before its ${kind}.`);
  if (from === to) throw new InputError(`A ${kind} cannot join ${nodeName(draft, from)} to itself. Choose two nodes.`);
}

/** A, B, … Z, AA, AB, … */
function freeName(nodes: readonly NetworkNode[]): string {
  const taken = new Set(nodes.map((node) => node.name));
  const letters = (index: number): string =>
    (index >= 26 ? letters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
  let index = 0;
  while (taken.has(letters(index))) index++;
  return letters(index);
}
