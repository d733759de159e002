import { byId } from '../model/design.ts';
import { distance } from '../model/geography/geography.ts';

export function countCrossings({ nodes, links }) {
  const segments = links.map(({ from, to }) => [byId(nodes).get(from), byId(nodes).get(to)]);
  const side = ([from, to], point) => (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
  const straddles = (line, [from, to]) => side(line, from) * side(line, to) < 0;
  return segments.flatMap((one, at) =>
    segments.slice(at + 1).filter((other) => straddles(one, other) && straddles(other, one)),
  ).length;
}

export function smallestGap(nodes) {
  return nodes.reduce(
    (least, one, at) => Math.min(least, ...nodes.slice(at + 1).map((other) => distance(one, other))),
    Infinity,
  );
}
