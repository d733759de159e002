import { byId, type Demand, type Design } from '../design.ts';
import { idMaker } from '../ids.ts';

// Demands name nodes and links in `via`, `avoid` and `routes`, and go on naming them after they are deleted.

/** Makes ids for new nodes or links. It passes over those that a demand still names, or the newcomer would bind it. */
export function freshIdMaker(
  kind: 'nodes' | 'links',
  items: readonly { id: string }[],
  demands: Design['demands'],
): () => string {
  const named = new Set<string>();
  for (const { via, routes, avoid } of demands) {
    if (!via && !routes && !avoid) continue;
    for (const id of [(kind === 'nodes' ? via : routes?.flat()) ?? [], avoid?.[kind] ?? []].flat()) named.add(id);
  }
  const nextId = idMaker(kind[0], items);
  return () => {
    let id = nextId();
    while (named.has(id)) id = nextId();
    return id;
  };
}

/** An empty list would still exempt a demand from the extra-hops limit, or leave it no route, so it is removed. */
export function dropEmptyConstraints(demand: Demand): void {
  if (demand.via?.length === 0) delete demand.via;
  if (demand.routes?.length === 0) delete demand.routes;
  if (demand.avoid && !demand.avoid.nodes?.length && !demand.avoid.links?.length) delete demand.avoid;
  if (demand.diversity === '') delete demand.diversity;
  if (demand.name === '') delete demand.name;
}

/** A demand's copy, whose constraints name the copies of their nodes and links. What was not copied cannot bind it. */
export function withCopiedIds(
  demand: Demand,
  nodes: ReadonlyMap<string, string>,
  links: ReadonlyMap<string, string>,
): Demand {
  const { via, routes, avoid } = demand;
  const copiesOf = (ids: readonly string[], copies: ReadonlyMap<string, string>): string[] =>
    ids.flatMap((id) => copies.get(id) ?? []);
  const copy = { ...demand };
  if (via) copy.via = copiesOf(via, nodes);
  if (routes)
    copy.routes = routes.filter((route) => route.every((id) => links.has(id))).map((route) => copiesOf(route, links));
  if (avoid)
    copy.avoid = {
      ...(avoid.nodes && { nodes: copiesOf(avoid.nodes, nodes) }),
      ...(avoid.links && { links: copiesOf(avoid.links, links) }),
    };
  dropEmptyConstraints(copy);
  return copy;
}

/** The demand with a link's two halves, given from the link's `from`, wherever it named the link. */
export function withLinkHalved(design: Design, demand: Demand, linkId: string, halves: readonly string[]): Demand {
  const { routes, avoid } = demand;
  let changed = demand;
  if (avoid?.links?.includes(linkId)) {
    changed = { ...changed, avoid: { ...avoid, links: avoid.links.flatMap((id) => (id === linkId ? halves : id)) } };
  }
  if (!routes?.some((route) => route.includes(linkId))) return changed;
  const halved = (route: readonly string[]): string[] => {
    let at = demand.from;
    return route.flatMap((id) => {
      const link = byId(design.links).get(id);
      const isForward = link?.from === at;
      if (link) at = isForward ? link.to : link.from;
      if (id !== linkId) return id;
      return isForward ? halves : halves.toReversed();
    });
  };
  return { ...changed, routes: routes.map(halved) };
}
