import type { Design } from '../model/design.ts';
import { InputError } from '../model/input-error.ts';
import { verifyPlan } from '../model/verify/verify.ts';
import type { Content, PlannedDesign, Write } from './write/writer.ts';

export type Writer = {
  label: string;
  /** How the name of each of its files ends. It may leave out the last ones. */
  endings: readonly string[];
} & ({ needsPlan: true; load: () => Promise<Write<PlannedDesign>> } | { needsPlan: false; load: () => Promise<Write> });

/** Every export, by the name that `--to` takes. Where several share an extension, the first is its default. */
export const WRITERS = {
  design: {
    label: 'Design file',
    endings: ['.lightloom.json'],
    needsPlan: false,
    load: async () => (await import('./write/design-file.ts')).writeDesignFile,
  },
  'design-no-plan': {
    label: 'Design without its plan',
    endings: ['-no-plan.lightloom.json'],
    needsPlan: false,
    load: async () => (await import('./write/design-file.ts')).writeDesignWithoutPlan,
  },
  xlsx: {
    label: 'Workbook',
    endings: ['.xlsx'],
    needsPlan: false,
    load: async () => (await import('./write/workbook.ts')).writeWorkbook,
  },
  html: {
    label: 'Report',
    endings: ['-report.html'],
    needsPlan: true,
    load: async () => (await import('./write/report.ts')).writeReport,
  },
  csv: {
    label: 'Lightpath schedule',
    endings: ['-schedule.csv'],
    needsPlan: true,
    load: async () => (await import('./write/table-csv.ts')).writeScheduleCsv,
  },
  'per-link-csv': {
    label: 'Per-link table',
    endings: ['-per-link.csv'],
    needsPlan: true,
    load: async () => (await import('./write/table-csv.ts')).writePerLinkCsv,
  },
  'cross-connect-csv': {
    label: 'Cross-connects',
    endings: ['-cross-connects.csv'],
    needsPlan: true,
    load: async () => (await import('./write/table-csv.ts')).writeCrossConnectCsv,
  },
  svg: {
    label: 'Network picture',
    endings: ['.svg'],
    needsPlan: false,
    load: async () => (await import('./write/network-svg.ts')).writeNetworkSvg,
  },
  'conflict-svg': {
    label: 'Conflict graph picture',
    endings: ['-conflicts.svg'],
    needsPlan: true,
    load: async () => (await import('./write/conflict-svg.ts')).writeConflictSvg,
  },
  graphml: {
    label: 'GraphML',
    endings: ['.graphml'],
    needsPlan: false,
    load: async () => (await import('./write/graphml.ts')).writeGraphml,
  },
  gml: {
    label: 'GML',
    endings: ['.gml'],
    needsPlan: false,
    load: async () => (await import('./write/gml.ts')).writeGml,
  },
  'node-link': {
    label: 'Node-link JSON',
    endings: ['-node-link.json'],
    needsPlan: false,
    load: async () => (await import('./write/node-link.ts')).writeNodeLink,
  },
  dimacs: {
    label: 'Conflict graph as DIMACS',
    endings: ['.col'],
    needsPlan: true,
    load: async () => (await import('./write/dimacs.ts')).writeDimacs,
  },
  gnpy: {
    label: 'GNPy network and services',
    endings: ['-network.json', '-services.json', '-equipment.json'],
    needsPlan: true,
    load: async () => (await import('./write/gnpy.ts')).writeGnpy,
  },
  geojson: {
    label: 'GeoJSON',
    endings: ['.geojson'],
    needsPlan: false,
    load: async () => (await import('./write/geojson.ts')).writeGeoJson,
  },
  kml: {
    label: 'KML',
    endings: ['.kml'],
    needsPlan: false,
    load: async () => (await import('./write/kml.ts')).writeKml,
  },
  'design-plain': {
    label: 'Design file, never compact',
    endings: ['-plain.lightloom.json'],
    needsPlan: false,
    load: async () => (await import('./write/design-file.ts')).writePlainDesignFile,
  },
} as const satisfies Record<string, Writer>;

export type ExportFormat = keyof typeof WRITERS;

export interface WrittenFile {
  /** Made from the design's name, and safe on any file system. */
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
  /** What the file leaves out or assumes. */
  warnings: string[];
}

export function parseExportFormat(name: string): ExportFormat {
  if (Object.hasOwn(WRITERS, name)) return name as ExportFormat;
  throw new InputError(`There is no export format "${name}". Choose one of ${Object.keys(WRITERS).join(', ')}.`);
}

/** The design as the files of one format. Throws an InputError if its plan is invalid, or is needed and missing. */
export async function writeDesign(design: Design, format: ExportFormat = 'design'): Promise<WrittenFile[]> {
  const writer: Writer = WRITERS[parseExportFormat(format)];
  const [fault] = design.plan ? verifyPlan(design, design.plan) : [];
  if (fault) throw new InputError(`The plan is not valid, so nothing was written. ${fault} Solve the design again.`);
  return (await contentsOf(design, writer)).map(({ data, warnings = [] }, index) => ({
    name: fileStem(design) + writer.endings[index],
    bytes: typeof data === 'string' ? new TextEncoder().encode(data) : data,
    warnings,
  }));
}

async function contentsOf(design: Design, writer: Writer): Promise<Content[]> {
  if (!writer.needsPlan) return (await writer.load())(design);
  if (design.plan) return (await writer.load())({ ...design, plan: design.plan });
  const state = design.outdated ? 'the design has changed since its last one' : 'the design has none';
  throw new InputError(`The export "${writer.label}" needs a plan, and ${state}. Solve the design first.`);
}

/** The design's name, as the start of a file name. */
export function fileStem({ name }: Pick<Design, 'name'>): string {
  const words = name.match(/[\p{L}\p{M}\p{N}_]+/gu) ?? ['design'];
  return Array.from(words.join('-')).slice(0, 50).join('');
}
