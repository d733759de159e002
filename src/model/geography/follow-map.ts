import { byId, lengthsMatter, type Design, type Link, type NetworkNode } from '../design.ts';
import { greatCircleKm, isLocated, locate, mapFrameOf, project, rounded, type MapFrame } from './geography.ts';
import { placeOnMap } from '../layout/layout.ts';

/**
 * Completes an edit so that positions, coordinates and lengths agree. On a map, a node that is drawn or moved takes
 * the coordinates under it, and one whose coordinates change moves there. A drawing goes onto the map when its last
 * node gets coordinates.
 */
export function followMap(before: Design, after: Design): Design {
  if (after.nodes === before.nodes && after.links === before.links) return after;
  if (!after.nodes.some(isLocated) && !after.links.some(({ path }) => path)) return after;
  const nodes = after.nodes === before.nodes ? after.nodes : followNodes(before, after);
  const lengthsStay = lengthsMatter(before);
  const links = after.links.map((link) => followLength(before, nodes, followEnds(before, link), lengthsStay));
  return { ...after, nodes, links: links.every((link, at) => link === after.links[at]) ? after.links : links };
}

function followNodes(before: Design, { nodes, links }: Design): NetworkNode[] {
  const earlier = byId(before.nodes);
  const frame = mapFrameOf(before.nodes);
  if (frame) return nodes.map((node) => followNode(frame, earlier.get(node.id), node));
  const gainedCoordinates = nodes.some((node) => earlier.has(node.id) && !isLocated(earlier.get(node.id)!));
  return gainedCoordinates && nodes.length > 1 && nodes.every(isLocated) ? placeOnMap(nodes, links) : nodes;
}

function followNode(frame: MapFrame, old: NetworkNode | undefined, node: NetworkNode): NetworkNode {
  if (!isLocated(node)) return old ? node : { ...node, ...locate(frame, node) };
  if (node.lat !== old?.lat || node.lon !== old.lon) {
    const { x, y } = project(frame, node);
    return { ...node, x: rounded(x, 2), y: rounded(y, 2) };
  }
  return node.x === old.x && node.y === old.y ? node : { ...node, ...locate(frame, node) };
}

/** A path stays where it is while its nodes move. It turns round with its link, and goes when an end is replaced. */
function followEnds(before: Design, link: Link): Link {
  const old = byId(before.links).get(link.id);
  if (!link.path || link.path !== old?.path || (link.from === old.from && link.to === old.to)) return link;
  const { path, ...straight } = link;
  return link.from === old.to && link.to === old.from ? { ...link, path: path.toReversed() } : straight;
}

/** A length that the user gave stays, as does one along a path. So does every length that the plan depends on, for a move must not void the plan. */
function followLength(before: Design, nodes: NetworkNode[], link: Link, lengthsStay: boolean): Link {
  const old = byId(before.links).get(link.id);
  const lengthKm = straightKm(nodes, link);
  const wasMeasured = old && (old.path ? !link.path : old.lengthKm === straightKm(before.nodes, old));
  const follows = old ? !lengthsStay && link.lengthKm === old.lengthKm && wasMeasured : link.lengthKm === undefined;
  return follows && lengthKm !== undefined && lengthKm !== link.lengthKm ? { ...link, lengthKm } : link;
}

function straightKm(nodes: NetworkNode[], link: Link): number | undefined {
  const [from, to] = [byId(nodes).get(link.from)!, byId(nodes).get(link.to)!];
  return isLocated(from) && isLocated(to) ? greatCircleKm(from, to) : undefined;
}
