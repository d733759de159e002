import type { Design, Hop, Lightpath } from '../../model/design.ts';
import { storedDesign } from '../../model/file/versions.ts';
import { LIMITS } from '../../model/limits.ts';
import { lockedLightpaths } from '../../model/plan/plan.ts';
import { withPresentReasons } from '../../model/presentation/blocked-reason.ts';
import { formatNumber } from '../../model/presentation/wording.ts';
import type { Content } from './writer.ts';

/** Fields stand in this order whatever order edits added them in. Any others come last, alphabetically. */
const FIELD_ORDER = (
  'format version kind id demand name traffic fullMesh aim channels grid routing line modes from to x y lat lon fibres count ' +
  'lengthKm reason cause nodes links demands plan wavelengths bound madeBy blocked lightpaths hops backup'
).split(' ');
const RANKS = new Map(FIELD_ORDER.map((field, rank) => [field, rank]));

/** One node, link, demand or lightpath a line, so that the file is small and a change makes a small difference. */
export function writeDesignFile(design: Design): Content[] {
  const plan = design.plan && withPresentReasons(design, design.plan);
  const data = new TextEncoder().encode(`${block(storedDesign({ ...design, plan }), '')}\n`);
  return [{ data, warnings: data.length > LIMITS.fileBytes ? [tooLargeToOpen(data.length)] : [] }];
}

/** The plan is most of a large file. Locked lightpaths stay, since no solve would bring them back. */
export function writeDesignWithoutPlan(design: Design): Content[] {
  const lightpaths = lockedLightpaths(design);
  return writeDesignFile({ ...design, plan: undefined, outdated: lightpaths.length > 0 ? { lightpaths } : undefined });
}

function tooLargeToOpen(bytes: number): string {
  return (
    `The design file is ${formatNumber(bytes / 1e6)} MB, and Lightloom opens files of up to ` +
    `${LIMITS.fileBytes / 1e6} MB. Other programs can read it; to work on it here, keep the export ` +
    '"Design without its plan" (design-no-plan) too.'
  );
}

function block(record: object, indent: string): string {
  const inner = `${indent}  `;
  const lines = fieldsOf(record).map(
    ([field, value]) => `${inner}${JSON.stringify(field)}: ${part(field, value, inner)}`,
  );
  return `{\n${lines.join(',\n')}\n${indent}}`;
}

function part(field: string, value: unknown, indent: string): string {
  if (field === 'plan' || field === 'outdated') return block(value as object, indent);
  if (!Array.isArray(value) || value.length === 0) return line(value);
  const items = field === 'lightpaths' ? value.map(withOrderedHops) : value;
  return `[\n${items.map((item) => `${indent}  ${line(item)}`).join(',\n')}\n${indent}]`;
}

function line(value: unknown): string {
  const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value);
  return JSON.stringify(isRecord ? Object.fromEntries(fieldsOf(value)) : value);
}

function fieldsOf(record: object): [string, unknown][] {
  const rankOf = (field: string): number => RANKS.get(field) ?? RANKS.size;
  return Object.entries(record)
    .filter(([, value]) => value !== undefined)
    .sort(([one], [other]) => rankOf(one) - rankOf(other) || (one < other ? -1 : 1));
}

function withOrderedHops(lightpath: Lightpath): Lightpath {
  const ordered = ({ link, fibre, wavelength, width, mode, regenerated, ...unknown }: Hop): Hop => ({
    link,
    fibre,
    wavelength,
    width,
    mode,
    regenerated,
    ...unknown,
  });
  return { ...lightpath, hops: lightpath.hops.map(ordered), backup: lightpath.backup?.map(ordered) };
}
