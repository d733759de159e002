import { countLightpaths, type Design } from './design.ts';
import { InputError } from './input-error.ts';
import { formatNumber, linkName } from './presentation/wording.ts';

export const LIMITS = {
  fileBytes: 50_000_000,
  nesting: 200,
  nodes: 5_000,
  links: 20_000,
  lightpaths: 200_000,
  fibres: 1_000,
  /** A protected lightpath takes two routes, so no plan within the other limits needs more. */
  wavelength: 400_000,
} as const;

const REMEDIES = {
  nodes: 'Split the network into regions, or merge sites that only pass traffic through.',
  links: 'Split the network into regions, or merge parallel links into one link with several fibres.',
  lightpaths: 'List only the demands that you need, or use hub or random traffic instead of a full mesh.',
} as const;

/** Refuses a count past its limit. `subject` starts the sentence: "The file", "A full mesh of 754 nodes". */
export function checkLimit(kind: keyof typeof REMEDIES, count: number, subject = 'The design'): void {
  if (count <= LIMITS[kind]) return;
  throw new InputError(
    `${subject} has ${formatNumber(count)} ${kind}; the limit is ${formatNumber(LIMITS[kind])}. ${REMEDIES[kind]}`,
  );
}

export function checkLimits(design: Design): void {
  checkLimit('nodes', design.nodes.length);
  checkLimit('links', design.links.length);
  checkLimit('lightpaths', countLightpaths(design));
  const crowded = design.links.find((link) => link.fibres > LIMITS.fibres);
  if (!crowded) return;
  throw new InputError(
    `Link ${linkName(design, crowded)} has ${formatNumber(crowded.fibres)} fibres; ` +
      `the limit is ${formatNumber(LIMITS.fibres)}. Lower the count, or add a parallel link.`,
  );
}
