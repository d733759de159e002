import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import type { Command } from 'commander';
import {
  fileStem,
  parseExportFormat,
  writeDesign,
  WRITERS,
  type ExportFormat,
  type WrittenFile,
} from '../formats/write.ts';
import type { Design } from '../model/design.ts';
import { InputError, isInputError, messageOf } from '../model/input-error.ts';
import { LIMITS } from '../model/limits.ts';
import { checkWritable, isFolder, isStoredFile, writeAtomically } from './destination.ts';
import { untilInterrupted, warn } from './terminal.ts';

export interface OutputFlags {
  output?: string;
  to?: string;
}

export interface Output {
  /** The export takes standard output, so a summary must go to standard error. */
  toStandardOutput: boolean;
  /** Writes the export, prints its warnings on standard error, and returns the paths written. */
  write: (design: Design) => Promise<string[]>;
}

const FORMATS = Object.keys(WRITERS) as ExportFormat[];

export function addOutputFlags(command: Command): Command {
  return command
    .option('-o, --output <out>', 'write this file, whose extension picks the format; - is standard output')
    .option('--to <format>', `the format to write: ${FORMATS.join(', ')}`);
}

/** Checks the format and the destination, so call it before a long solve. Undefined if no export is asked for. */
export function prepareOutput({ output, to }: OutputFlags): Output | undefined {
  if (output === undefined && to === undefined) return undefined;
  const path = output === '-' ? undefined : output;
  const format = chooseFormat(path, to?.toLowerCase());
  if (path !== undefined) pathsFor(path, format, { name: '' }).forEach(checkWritable);
  else checkStandardOutput(format);

  async function write(design: Design): Promise<string[]> {
    try {
      return await deliver(design, format, path);
    } catch (error) {
      const kept = isInputError(error) && (await keepPlan(design));
      throw kept ? new InputError(`${messageOf(error)} The plan is kept in ${kept}.`) : error;
    }
  }
  return { toStandardOutput: path === undefined, write };
}

async function deliver(design: Design, format: ExportFormat, path: string | undefined): Promise<string[]> {
  const files = await writeDesign(design, format);
  const paths = path === undefined ? [] : pathsFor(path, format, design).slice(0, files.length);
  const tooLargeToOpen = format === 'design' && files[0].bytes.length > LIMITS.fileBytes;
  // Before the file itself, which may replace the only copy that opens.
  const copies = tooLargeToOpen
    ? await Promise.all(paths.filter(isStoredFile).map((file) => writeCopyWithoutPlan(design, file)))
    : [];
  await store(paths, files);
  if (path === undefined) await new Promise((resolve) => process.stdout.write(files[0].bytes, resolve));
  for (const warning of files.flatMap((file) => file.warnings)) warn(warning);
  return [...paths, ...copies];
}

async function writeCopyWithoutPlan(design: Design, beside: string): Promise<string> {
  const path = beside.replace(/(\.lightloom)?\.json$/i, '') + WRITERS['design-no-plan'].endings[0];
  await store([path], await writeDesign(design, 'design-no-plan'));
  return path;
}

/** Ctrl-C is held off for just this moment, or it would leave a temporary file behind. */
function store(paths: readonly string[], files: readonly WrittenFile[]): Promise<void> {
  return untilInterrupted(async () => paths.forEach((path, index) => writeAtomically(path, files[index].bytes)));
}

/** Some refusals depend on the plan, and must not cost the solve that made it. Returns the file, if one was written. */
async function keepPlan(design: Design): Promise<string | undefined> {
  if (!design.plan) return undefined;
  try {
    const [{ name, bytes }] = await writeDesign(design);
    const path = join(mkdtempSync(join(tmpdir(), 'lightloom-')), name);
    writeAtomically(path, bytes);
    return path;
  } catch {
    // The first fault is the one to report.
    return undefined;
  }
}

function chooseFormat(path: string | undefined, to: string | undefined): ExportFormat {
  const extension = extname(path ?? '').toLowerCase();
  if (to === undefined ? extension === '.png' : to.endsWith('png')) {
    throw new InputError(
      'PNG pictures are made in the page, from its Export menu. Here, write the same picture as SVG: ' +
        '-o network.svg, or --to conflict-svg.',
    );
  }
  if (to !== undefined) return parseExportFormat(to);
  if (path === undefined || isFolder(path)) return 'design';
  const format = FORMATS.find((name) => extensionOf(name) === extension);
  if (format) return format;
  const extensions = new Set(FORMATS.map(extensionOf));
  throw new InputError(
    `The name ${path} does not say which format to write. End it in one of ${[...extensions].join(', ')}, ` +
      `or add --to with one of ${FORMATS.join(', ')}.`,
  );
}

function extensionOf(format: ExportFormat): string {
  return extname(`name${WRITERS[format].endings[0]}`);
}

function checkStandardOutput(format: ExportFormat): void {
  const { label, endings } = WRITERS[format];
  if (endings.length > 1) throw new InputError(`The export "${label}" is two files or more. Name them with -o.`);
  if (process.stdout.isTTY && format === 'xlsx') {
    throw new InputError('A workbook cannot be shown in a terminal. Name a file with -o.');
  }
}

/** In a folder, files take the design's name. A format of several files adds each one's ending to the name given. */
function pathsFor(path: string, format: ExportFormat, design: Pick<Design, 'name'>): string[] {
  const { endings } = WRITERS[format];
  if (path === '') throw new InputError('-o needs a file name, or - for standard output.');
  if (/[/\\]$/.test(path) || isFolder(path)) return endings.map((ending) => join(path, fileStem(design) + ending));
  return endings.length === 1 ? [path] : endings.map((ending) => path.replace(/\.json$/i, '') + ending);
}
