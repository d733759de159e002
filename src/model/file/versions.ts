import { ROUTE_CONSTRAINTS, type Design } from '../design.ts';
import { isPath } from '../geography/link-path.ts';
import { listed } from '../presentation/wording.ts';

// Version 1 keeps fields that it does not know, and one of those may have the name that a later field took. On opening,
// such a field moves into `version1Fields` on its item, where it means nothing. Saving as version 1 moves it back.

type Item = Record<string, unknown>;
type Kind = 'design' | 'node' | 'link' | 'demand' | 'hop' | 'bound';
type Test = (value: unknown) => boolean;

const SET_ASIDE = 'version1Fields';

const isGiven: Test = (value) => value !== undefined;
const hasEntries: Test = (value) => Object.values(value ?? {}).some(isGiven);

/** The fields that only version 2 has, each with a test of whether a value of it constrains anything. */
const VERSION_2_FIELDS: Record<Kind, Record<string, Test>> = {
  design: { modes: hasEntries, line: hasEntries },
  node: { regenerator: Boolean },
  link: { lossDb: isGiven },
  demand: {
    width: isGiven,
    ...Object.fromEntries(ROUTE_CONSTRAINTS.map((field) => [field, isGiven])),
    diversity: Boolean,
  },
  hop: { width: (width) => (width ?? 1) !== 1, mode: isGiven, regenerated: Boolean },
  bound: {},
};

/** The fields that version 1 gained after its first release, each with a test of whether a value can be ours. */
const LATER_FIELDS: Partial<Record<Kind, Record<string, Test>>> = {
  design: { aim: (aim) => aim === 'wavelengths' || aim === 'length' },
  link: { path: isPath },
  demand: { name: (name) => typeof name === 'string', gbps: (gbps) => Number.isFinite(gbps) && Number(gbps) > 0 },
  bound: { locks: (locks) => Array.isArray(locks) && locks.every((lock) => typeof lock === 'string') },
};

const KINDS = Object.keys(VERSION_2_FIELDS) as Kind[];
const CONSTRAINTS = new Map(KINDS.map((kind) => [kind, Object.entries(VERSION_2_FIELDS[kind])]));
const NEW_NAMES = new Map(
  KINDS.map((kind) => [kind, [SET_ASIDE, ...Object.keys({ ...VERSION_2_FIELDS[kind], ...LATER_FIELDS[kind] })]]),
);

/** Whether the design has a constraint that a release which reads only version 1 would ignore. */
export function needsVersion2(design: Design): boolean {
  let needed = design.grid?.kind === 'flex';
  mapItems(design, (item, kind) => {
    needed ||= CONSTRAINTS.get(kind)!.some(([field, constrains]) => constrains(item[field]));
    return item;
  });
  return needed;
}

/** The design as files, browser records, links and the library hold it: version 2 only if it must be. */
export function storedDesign<Given extends Design>(design: Given): Given {
  if (needsVersion2(design)) return { ...design, version: 2 };
  return { ...(mapItems(design, asVersion1) as Given), version: 1 };
}

/** A version 1 file, not yet checked, with the fields set aside that would be taken for later ones. */
export function withLaterNamesSetAside(file: unknown): unknown {
  return mapItems(file, (item, kind) => {
    const isForeign = (field: string): boolean =>
      item[field] !== undefined && !LATER_FIELDS[kind]?.[field]?.(item[field]);
    const names = NEW_NAMES.get(kind)!;
    if (!names.some(isForeign)) return item;
    const foreign = names.filter(isForeign);
    return { ...without(item, foreign), [SET_ASIDE]: Object.fromEntries(foreign.map((field) => [field, item[field]])) };
  });
}

/** Says so if a version 1 design had fields that would be constraints in version 2. */
export function describeSetAside(design: Design): string | undefined {
  if (design.version !== 1) return undefined;
  const fields = new Set<string>();
  mapItems(design, (item, kind) => {
    const aside = item[SET_ASIDE];
    if (isItem(aside)) for (const [field] of CONSTRAINTS.get(kind)!) if (field in aside) fields.add(`"${field}"`);
    return item;
  });
  if (fields.size === 0) return undefined;
  const [has, it] = fields.size === 1 ? ['is kept but has', 'it'] : ['are kept but have', 'them'];
  return `The design is version 1, in which ${listed([...fields])} ${has} no effect. To make ${it} bind, set "version": 2.`;
}

function asVersion1(item: Item, kind: Kind): Item {
  const idle = (field: string): boolean => field in item && (field === SET_ASIDE || field in VERSION_2_FIELDS[kind]);
  const names = NEW_NAMES.get(kind)!;
  if (!names.some(idle)) return item;
  const plain = without(item, names.filter(idle));
  const aside = item[SET_ASIDE];
  if (aside === undefined) return plain;
  // If the user has since given the item a field of the same name, both must be kept.
  const fitsBack =
    isItem(aside) && Object.keys(aside).every((field) => names.includes(field) && plain[field] === undefined);
  return fitsBack ? { ...plain, ...aside } : { ...plain, [SET_ASIDE]: aside };
}

function isItem(value: unknown): value is Item {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function without(item: Item, fields: readonly string[]): Item {
  return Object.fromEntries(Object.entries(item).filter(([field]) => !fields.includes(field)));
}

type Change = (value: unknown) => unknown;

/** Changes each item of a design. It copies only what changes, and passes over whatever has the wrong shape. */
function mapItems(design: unknown, change: (item: Item, kind: Kind) => Item): unknown {
  const one =
    (kind: Kind): Change =>
    (value) =>
      isItem(value) ? change(value, kind) : value;
  const hops = eachOf(one('hop'));
  const lightpaths = eachOf(within({ hops, backup: hops }));
  const changeParts = within({
    nodes: eachOf(one('node')),
    links: eachOf(one('link')),
    demands: eachOf(one('demand')),
    plan: within({ lightpaths, bound: one('bound') }),
    outdated: within({ lightpaths }),
  });
  return changeParts(one('design')(design));
}

function eachOf(change: Change): Change {
  return (list) => {
    if (!Array.isArray(list)) return list;
    let copy: unknown[] | undefined;
    for (let at = 0; at < list.length; at++) {
      const changed = change(list[at]);
      if (changed !== list[at]) (copy ??= [...list])[at] = changed;
    }
    return copy ?? list;
  };
}

function within(changes: Record<string, Change>): Change {
  const entries = Object.entries(changes);
  return (value) => {
    if (!isItem(value)) return value;
    let item = value;
    for (const [field, change] of entries) {
      const changed = change(item[field]);
      if (changed !== item[field]) item = { ...item, [field]: changed };
    }
    return item;
  };
}
