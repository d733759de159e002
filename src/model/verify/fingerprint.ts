import { DEFAULT_GBPS, ROUTE_CONSTRAINTS, type Design, type Hop, type Lightpath } from '../design.ts';
import { gridOf } from '../optics/grid.ts';
import { lineOf } from '../optics/line.ts';
import { routesOf } from '../plan/plan.ts';

/**
 * A checksum of the network, traffic and route limits that an exact bound speaks of, in any order. Such a bound has no
 * certificate, so only this shows that a text editor or a script has since changed the design under it.
 */
export function fingerprintOf(design: Design): string {
  const { traffic, routing, nodes, links, demands } = design;
  const facts = [
    [traffic, routing?.extraHops, routing?.maxKm],
    ...nodes.filter((node) => node.converter).map((node) => node.id),
    ...links.map(({ id, from, to, fibres, lengthKm, reserved = [], riskGroups = [] }) => {
      return [id, from, to, fibres, routing?.maxKm === undefined ? 0 : lengthKm, reserved, riskGroups];
    }),
    ...demands.map(({ id, from, to, count, protection }) => [id, from, to, count, protection]),
    ...versionTwoFacts(design),
  ];
  return facts.reduce<number>((sum, fact) => (sum + hashOf(JSON.stringify(fact))) >>> 0, 0).toString(16);
}

/** None for a design of version 1, whose saved fingerprints must stay as they are. */
function versionTwoFacts(design: Design): unknown[] {
  const { grid, modes = [], nodes, links, demands } = design;
  const facts: unknown[] = nodes.filter((node) => node.regenerator).map(({ id }) => ['regenerator', id]);
  for (const demand of demands) {
    const { id, width, avoid, diversity } = demand;
    // The order of an object's keys must not count.
    const routing = ROUTE_CONSTRAINTS.map((field) =>
      field === 'avoid' ? avoid && [avoid.nodes, avoid.links] : demand[field],
    );
    const constraints = [width, ...routing, diversity];
    if (constraints.some((constraint) => constraint !== undefined)) facts.push([id, ...constraints]);
  }
  if (grid?.kind === 'flex') facts.push(['guard', grid.guard]);
  if (modes.length > 0 || demands.some(({ maxKm }) => maxKm !== undefined)) {
    facts.push(
      links.map(({ id, lengthKm, lossDb }) => JSON.stringify([id, lengthKm, modes.length > 0 && lossDb])).sort(),
    );
  }
  if (modes.length === 0) return facts;
  const channels = gridOf(design);
  return facts.concat(
    [[channels.kind, channels.kind === 'dwdm' && channels.spacingMHz, lineOf(design)]],
    modes.map(({ name, gbps, slots, reachKm, osnrDb, gbaud }) => [name, gbps, slots, reachKm, osnrDb, gbaud]),
    demands.map(({ id, gbps = DEFAULT_GBPS }) => [id, gbps]),
  );
}

/** A checksum of each locked lightpath. An exact bound holds for as long as all those that it was proven under stay. */
export function lockChecksums(lightpaths: readonly Lightpath[]): string[] {
  const factsOf = ({ link, fibre, wavelength, width = 1, mode, regenerated = false }: Hop): unknown[] => [
    link,
    fibre,
    wavelength,
    width,
    mode,
    regenerated,
  ];
  return lightpaths
    .filter(({ locked }) => locked)
    .map((lightpath) => JSON.stringify([lightpath.demand, routesOf(lightpath).map((hops) => hops.map(factsOf))]))
    .map((text) => (hashOf(text) >>> 0).toString(16));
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
