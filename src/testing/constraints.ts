import fc from 'fast-check';
import { Random } from '../model/random.ts';
import { arbitraryDesign } from './designs.ts';

/** Designs with a random mix of channel limit, reserved wavelengths, protection, risk groups, converters and reach. */
export function arbitraryConstrainedDesign(sizes = {}) {
  return fc.tuple(arbitraryDesign(sizes), fc.nat()).map(([design, seed]) => {
    const random = new Random(seed);
    const sometimes = (share, value) => (random.fraction() < share ? value : {});
    const [reserving, protecting, grouping, converting] = [0.3, 0.5, 0.5, 0.4].map((share) =>
      random.fraction() < 0.5 ? share : 0,
    );
    return {
      ...design,
      ...sometimes(0.35, { channels: 1 + random.below(5) }),
      routing: { ...design.routing, ...sometimes(0.3, { maxKm: 100 + 50 * random.below(8) }) },
      nodes: design.nodes.map((node) => ({ ...node, ...sometimes(converting, { converter: true }) })),
      links: design.links.map((link) => ({
        ...link,
        lengthKm: 10 + 10 * random.below(15),
        ...sometimes(0.05, { fibres: 0 }),
        ...sometimes(reserving, { reserved: [1 + random.below(3), 1 + random.below(6)] }),
        ...sometimes(grouping, { riskGroups: [`duct ${random.below(3)}`] }),
      })),
      demands: design.demands.map((demand) => ({
        ...demand,
        ...sometimes(protecting, { protection: random.below(2) ? 'link' : 'node' }),
      })),
    };
  });
}
