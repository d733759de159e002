import type { Design } from '../design.ts';

/**
 * A checksum of the network, traffic and route limits that an exact bound speaks of, in any order. Such a bound has no
 * certificate, so only this shows that a text editor or a script has since changed the design under it.
 */
export function fingerprintOf({ traffic, routing, nodes, links, demands }: Design): string {
  const facts = [
    [traffic, routing?.extraHops, routing?.maxKm],
    ...nodes.filter((node) => node.converter).map((node) => node.id),
    ...links.map(({ id, from, to, fibres, lengthKm, reserved = [], riskGroups = [] }) => {
      return [id, from, to, fibres, routing?.maxKm === undefined ? 0 : lengthKm, reserved, riskGroups];
    }),
    ...demands.map(({ id, from, to, count, protection }) => [id, from, to, count, protection]),
  ];
  return facts.reduce((sum, fact) => (sum + hashOf(JSON.stringify(fact))) >>> 0, 0).toString(16);
}

/** FNV-1a, with a shift that keeps opposite changes to two facts from cancelling in their sum. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) {
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    hash ^= hash >>> 15;
  }
  return hash;
}
