import { byId, type Design, type NetworkNode, type Link } from '../design.ts';
import { distance, mapFrameOf, rounded, type Point, isLocated, locate } from '../geography/geography.ts';
import { divideLine, positionOf, type DividedLine } from '../geography/link-path.ts';
import { idMaker } from '../ids.ts';
import { freshIdMaker, withCopiedIds, withLinkHalved } from './constraint-ids.ts';
import { addLink, addNode, removeItems } from './items.ts';

// Each edit here changes `draft`, and reads `design`, the state that the draft began from: it is far quicker to read.

/** A part of a design that stands on its own: every link and demand has its nodes. */
export type Fragment = Pick<Design, 'nodes' | 'links' | 'demands'>;

export function moveNodes(draft: Design, design: Design, ids: ReadonlySet<string>, by: Point): void {
  if (by.x !== 0 || by.y !== 0) draft.nodes = design.nodes.map((node) => (ids.has(node.id) ? moved(node, by) : node));
}

/** Puts a new node into a link, whose halves keep its properties and share its length and loss. Returns the node's id. */
export function splitLink(draft: Design, design: Design, linkId: string, at: Point): string {
  const whole = byId(design.links).get(linkId)!;
  const { id, lengthKm, lossDb, path: _path, ...link } = whole;
  const node = addNode(draft, at);
  const divided = dividedPath(design, whole, at);
  const reaches = divided?.km ?? [link.from, link.to].map((end) => distance(byId(design.nodes).get(end)!, at) || 1);
  const halves = [{ to: node }, { from: node }].map((end, half) => {
    const share = reaches[half] / (reaches[0] + reaches[1]);
    return addLink(draft, {
      ...link,
      ...end,
      ...(divided?.paths[half].length && { path: divided.paths[half] }),
      ...(lengthKm && { lengthKm: Math.max(0.1, rounded(lengthKm * share, 1)) }),
      ...(lossDb !== undefined && { lossDb: rounded(lossDb * share, 2) }),
    });
  });
  const demands = design.demands.map((demand) => withLinkHalved(design, demand, id, halves));
  if (demands.some((demand, index) => demand !== design.demands[index])) draft.demands = demands;
  removeItems(draft, { links: [id] });
  return node;
}

function dividedPath({ nodes }: Design, { from, to, path }: Link, at: Point): DividedLine | undefined {
  const [frame, start, end] = [mapFrameOf(nodes), byId(nodes).get(from)!, byId(nodes).get(to)!];
  if (!path || !frame || !isLocated(start) || !isLocated(end)) return undefined;
  return divideLine([positionOf(start), ...path, positionOf(end)], positionOf(locate(frame, at)));
}

/** The chosen nodes and the ends of the chosen links, with the chosen links and all that joins two chosen nodes. */
export function fragmentOf(design: Design, chosen: { nodes: readonly string[]; links: readonly string[] }): Fragment {
  const [nodeIds, linkIds] = [new Set(chosen.nodes), new Set(chosen.links)];
  const isInside = ({ from, to }: { from: string; to: string }): boolean => nodeIds.has(from) && nodeIds.has(to);
  const links = design.links.filter((link) => linkIds.has(link.id) || isInside(link));
  const ends = new Set(links.flatMap(({ from, to }) => [from, to]));
  return {
    nodes: design.nodes.filter(({ id }) => nodeIds.has(id) || ends.has(id)),
    links,
    demands: design.fullMesh ? [] : design.demands.filter(isInside),
  };
}

/** Adds a copy of the fragment under fresh ids and names, and returns the copy. */
export function addFragment(draft: Design, design: Design, fragment: Fragment, by: Point): Fragment {
  const [nextNode, nextLink, nextDemand] = [
    freshIdMaker('nodes', design.nodes, design.demands),
    freshIdMaker('links', design.links, design.demands),
    idMaker('d', design.demands),
  ];
  const ids = new Map(fragment.nodes.map(({ id }) => [id, nextNode()]));
  const rejoined = <Item extends { from: string; to: string }>(item: Item, id: string): Item => ({
    ...item,
    id,
    from: ids.get(item.from)!,
    to: ids.get(item.to)!,
  });
  const freeName = nameMaker(design.nodes);
  const onMap = mapFrameOf(design.nodes) !== undefined;

  const nodes = fragment.nodes.map((node) => {
    const { lat: _lat, lon: _lon, ...unlocated } = node;
    // On a map the copy is a new site, which takes its coordinates from where it lands.
    return { ...moved(onMap ? unlocated : node, by), id: ids.get(node.id)!, name: freeName(node.name) };
  });
  const links = fragment.links.map((link) => {
    const { lengthKm: _lengthKm, lossDb: _lossDb, path: _path, ...unmeasured } = link;
    return rejoined(onMap ? unmeasured : link, nextLink());
  });
  const linkIds = new Map(fragment.links.map(({ id }, index) => [id, links[index].id]));
  const freeCircuitName = nameMaker(design.demands);
  const demands = (design.fullMesh ? [] : fragment.demands).map((demand) => ({
    ...rejoined(withCopiedIds(demand, ids, linkIds), nextDemand()),
    ...(demand.name && { name: freeCircuitName(demand.name) }),
  }));
  draft.nodes = [...design.nodes, ...nodes];
  draft.links = [...design.links, ...links];
  draft.demands = [...design.demands, ...demands];
  return { nodes, links, demands };
}

function moved(node: NetworkNode, by: Point): NetworkNode {
  return { ...node, x: rounded(node.x + by.x, 2), y: rounded(node.y + by.y, 2) };
}

/** Gives a name back if it is free, else the first free of "Espoo 2", "Espoo 3", … */
function nameMaker(items: readonly { name?: string }[]): (wanted: string) => string {
  const taken = new Set(items.map(({ name }) => name));
  const lastCopies = new Map<string, number>();
  return (wanted) => {
    const stem = wanted.replace(/ \d+$/, '');
    let [name, copy] = [wanted, lastCopies.get(stem) ?? 1];
    while (taken.has(name)) name = `${stem} ${++copy}`;
    lastCopies.set(stem, copy);
    taken.add(name);
    return name;
  };
}
