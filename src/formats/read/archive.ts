import { Unzip, UnzipInflate, zipSync } from 'fflate';
import { InputError, isInputError } from '../../model/input-error.ts';
import { joinBytes } from '../bytes.ts';
import { withFormulaMarks } from './lost-cells.ts';
import { checkFileSize, checkTableSize } from './size-limits.ts';
import { countOf } from './text.ts';
import { scanXml } from './xml.ts';

/** Deflate packs at most about 1,000 to 1, so a slice this small cannot overshoot the limit by much. */
const SLICE_BYTES = 8192;
const MOST_ENTRIES = 5000;
const RECALCULATE = /fullCalcOnLoad="(?:1|true)"/;
const UNZIPPED = 'Unzipped, the workbook';

/** Runs a library on a workbook's bytes. Whatever it trips over, the remedy is the same. */
export function unlessDamaged<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new InputError('The workbook is damaged or has a password. Open it in a spreadsheet, and save it as xlsx.');
  }
}

/** The archive again, without compression, so that the spreadsheet library sees only bytes that were counted. */
export function unpacked(bytes: Uint8Array): Uint8Array {
  const entries = unlessDamaged(() => inflateEntries(bytes));
  if (![...entries.keys()].some((name) => /workbook[^/]*\.(?:xml|bin)$/i.test(name))) {
    throw new InputError('This archive is not an xlsx workbook. Unpack it, or save the spreadsheet as xlsx.');
  }
  const texts = [...entries]
    .filter(([name]) => /\.(?:xml|rels)$/i.test(name))
    .map(([name, content]) => ({ name, text: new TextDecoder().decode(content) }));
  checkTableSize(
    texts.reduce((rows, { text }) => rows + countOf(text, '<row'), 0),
    0,
  );
  const asksToRecalculate = texts.some(({ name, text }) => /workbook/i.test(name) && RECALCULATE.test(text));
  for (const { name, text } of texts) {
    scanXml(text);
    const marked = /worksheets/i.test(name) ? withFormulaMarks(text, asksToRecalculate) : text;
    if (marked !== text) entries.set(name, new TextEncoder().encode(marked));
  }
  return unlessDamaged(() => zipSync(Object.fromEntries(entries), { level: 0 }));
}

/** Goes by the bytes that come out, since an archive can lie about its sizes. */
function inflateEntries(bytes: Uint8Array): Map<string, Uint8Array> {
  const chunksOf = new Map<string, Uint8Array[]>();
  let total = 0;
  let fault: Error | null = null;
  const archive = new Unzip((entry) => {
    checkFileSize(entry.originalSize ?? 0, UNZIPPED);
    const chunks: Uint8Array[] = [];
    chunksOf.set(entry.name, chunks);
    entry.ondata = (error, chunk) => {
      fault ??= error;
      if (error) return;
      total += chunk.length;
      chunks.push(chunk);
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
    archive.push(bytes.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= bytes.length);
    checkFileSize(total, UNZIPPED);
    if (chunksOf.size > MOST_ENTRIES)
      throw new InputError('The archive holds too many files. Save only the sheets you need.');
    if (fault) throw fault;
  }
  return new Map(Array.from(chunksOf, ([name, chunks]) => [name, joinBytes(chunks)]));
}
