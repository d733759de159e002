import { read, type CellObject, type WorkBook } from '@e965/xlsx';
import { Unzip, UnzipInflate, zipSync } from 'fflate';
import { InputError, isInputError } from '../../model/input-error.ts';
import { checkTableSize } from './delimited.ts';
import type { Part } from './part.ts';
import type { Row, Sheet } from './table/sheet.ts';
import { checkFileSize, countOf, quoted } from './text.ts';
import { AMBIGUOUS_NUMBER } from './values.ts';
import { scanXml } from './xml.ts';

/** Deflate packs at most about 1,000 to 1, so a slice this small cannot overshoot the limit by much. */
const SLICE_BYTES = 8192;
const MOST_ENTRIES = 5000;

/** The sheets of an xlsx or xls workbook. */
export function readWorkbook(bytes: Uint8Array, part: Part): Sheet[] {
  const book = openWorkbook(bytes);
  const wanted = part.options.sheets ?? book.SheetNames;
  const missing = wanted.find((name) => !book.SheetNames.includes(name));
  if (missing !== undefined) {
    throw new InputError(`There is no sheet ${quoted(missing)}. Choose from ${book.SheetNames.join(', ')}.`);
  }
  let cellCount = 0;
  return wanted.map((name) => {
    const rows: Row[] = [];
    // The list is sparse, and forEach passes over its holes.
    (book.Sheets[name]?.['!data'] as CellObject[][] | undefined)?.forEach((cells, index) => {
      checkTableSize(0, (cellCount += cells.length));
      rows.push({ number: index + 1, cells: Array.from(cells, cellText) });
    });
    const hidden = Boolean(book.Workbook?.Sheets?.[book.SheetNames.indexOf(name)]?.Hidden) && !part.options.sheets;
    return { part: part.sheet(name), inWorkbook: true, hidden, rows: rows.filter(({ cells }) => cells.some(Boolean)) };
  });
}

function openWorkbook(bytes: Uint8Array): WorkBook {
  try {
    const checked = bytes[0] === 0x50 ? unpacked(bytes) : bytes;
    return read(checked, { type: 'array', dense: true, cellFormula: false, cellHTML: false, cellText: false });
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new InputError('The workbook is damaged or has a password. Open it in a spreadsheet, and save it as xlsx.');
  }
}

function cellText(cell: CellObject | undefined): string {
  if (cell?.t === 'e') return '#ERROR';
  const text = String(cell?.v ?? '').trim();
  // One more decimal keeps the number 1.234 from being taken for 1234 among text cells with decimal commas.
  return cell?.t === 'n' && AMBIGUOUS_NUMBER.test(text) ? `${text}0` : text;
}

/** The archive again, without compression, so that the spreadsheet library sees only bytes that were counted. */
function unpacked(bytes: Uint8Array): Uint8Array {
  const entries = inflateEntries(bytes);
  if (![...entries.keys()].some((name) => /workbook[^/]*\.(?:xml|bin)$/i.test(name))) {
    throw new InputError('This archive is not an xlsx workbook. Unpack it, or save the spreadsheet as xlsx.');
  }
  const texts = [...entries]
    .filter(([name]) => /\.(?:xml|rels)$/i.test(name))
    .map(([, content]) => new TextDecoder().decode(content));
  checkTableSize(
    texts.reduce((rows, text) => rows + countOf(text, '<row'), 0),
    0,
  );
  for (const text of texts) scanXml(text);
  return zipSync(Object.fromEntries(entries), { level: 0 });
}

/** Goes by the bytes that come out, since an archive can lie about its sizes. */
function inflateEntries(bytes: Uint8Array): Map<string, Uint8Array> {
  const chunksOf = new Map<string, Uint8Array[]>();
  let total = 0;
  let fault: Error | null = null;
  const archive = new Unzip((entry) => {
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
    checkFileSize(total, 'Unzipped, the workbook');
    if (chunksOf.size > MOST_ENTRIES)
      throw new InputError('The archive holds too many files. Save only the sheets you need.');
    if (fault) throw fault;
  }
  return new Map(Array.from(chunksOf, ([name, chunks]) => [name, joined(chunks)]));
}

function joined(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}
