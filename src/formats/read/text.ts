import { InputError } from '../../model/input-error.ts';
import { LIMITS } from '../../model/limits.ts';
import { formatNumber } from '../../model/wording.ts';

const SAMPLE_BYTES = 4096;

/** Refuses a file past the size limit. Call it before reading the bytes where the size is known. */
export function checkFileSize(bytes: number, subject = 'The file'): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new InputError(
    `${subject} is over the limit of ${formatNumber(LIMITS.fileBytes / 1e6)} MB. ` +
      'Remove what is not nodes, links or traffic, or split the network into regions.',
  );
}

/**
 * The one place where bytes become text: no byte-order mark, and `\n` for every line end. Bytes that are not Unicode
 * and name no encoding are put to `chooseCodePage`, with the likeliest one.
 */
export function decodeText(bytes: Uint8Array, chooseCodePage = (likeliest: string): string => likeliest): string {
  const text =
    decodeWide(bytes) ??
    decodeUtf8(bytes) ??
    decode(bytes, declaredEncoding(bytes) ?? chooseCodePage(likeliestCodePage(bytes)));
  if (text.includes('\0')) {
    throw new InputError('This is neither text nor a workbook. Save it as CSV, xlsx, GraphML or JSON, and try again.');
  }
  // DOS programs end a file with Ctrl-Z.
  const whole = text.endsWith('\u001a') ? text.slice(0, -1) : text;
  return (whole.includes('\r') ? whole.replace(/\r\r?\n|\r/g, '\n') : whole).replaceAll('\ufeff', '');
}

/** UTF-16, known by its mark or by the zero byte that each Latin letter brings. */
function decodeWide(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return decode(bytes, 'utf-16le');
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return decode(bytes, 'utf-16be');
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [fewer, more] = zeros.toSorted((left, right) => left - right);
  if (more <= sample.length / 20 || fewer > more / 4) return undefined;
  return decode(bytes, zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be');
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/i.exec(start)?.[1];
  // A file that says it is Unicode, and is not, was saved again by an editor.
  return declared && !/^utf/i.test(declared) ? declared : undefined;
}

/** Accented letters stand alone among plain ones, while Cyrillic words are high bytes throughout. */
function likeliestCodePage(bytes: Uint8Array): string {
  // One stray byte does not unmake a file of UTF-8.
  const lenient = new TextDecoder().decode(bytes);
  if (countMatches(lenient, /[\u00a0-\ufffc]/g) > 2 * countOf(lenient, '\ufffd')) return 'utf-8';
  let high = 0;
  let inRuns = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0xc0) continue;
    high++;
    if (bytes[at + 1] >= 0xc0 && bytes[at + 2] >= 0xc0) inRuns++;
  }
  return inRuns > high / 3 ? 'windows-1251' : 'windows-1252';
}

function decode(bytes: Uint8Array, encoding: string): string {
  try {
    // Unless it streams, Node 20 reads windows-1252 as Latin-1, which lacks € and Š.
    const decoder = new TextDecoder(encoding);
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new InputError(`The text encoding "${encoding}" is not known. Save the file as UTF-8.`);
  }
}

/** How often `part` occurs before `end`, without building a list. */
export function countOf(text: string, part: string, end = text.length): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0 && at < end; at = text.indexOf(part, at + 1)) count++;
  return count;
}

/** "Line 12", for a position in the text. */
export function lineAt(text: string, position: number): string {
  return `Line ${countOf(text, '\n', position) + 1}`;
}

/** A user's value in a message, cut short if need be. */
export function quoted(value: string): string {
  return `"${value.length > 40 ? `${value.slice(0, 40)}…` : value}"`;
}

/** Makes a function that gives the line of each position, for positions that never go back. */
export function lineCounter(text: string): (position: number) => number {
  let line = 1;
  let nextBreak = text.indexOf('\n');
  return (position) => {
    for (; nextBreak >= 0 && nextBreak < position; line++) nextBreak = text.indexOf('\n', nextBreak + 1);
    return line;
  };
}

export function countMatches(text: string, globalPattern: RegExp): number {
  let count = 0;
  while (globalPattern.test(text)) count++;
  return count;
}

const NAMED = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ', szlig: 'ß', oslash: 'ø', aelig: 'æ' }),
);
const ACCENTS = new Map(
  Object.entries({ grave: 0x300, acute: 0x301, circ: 0x302, tilde: 0x303, uml: 0x308, ring: 0x30a, cedil: 0x327 }),
);

/** XML's references, and the accented letters that GML takes from HTML. Any other `&` stands for itself. */
export function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(#?\w{1,8});/g, (whole, name: string) => {
    if (name[0] === '#') {
      const code = Number(`0${name.slice(1)}`);
      return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
    }
    const accent = ACCENTS.get(name.slice(1));
    return NAMED.get(name) ?? (accent ? (name[0] + String.fromCharCode(accent)).normalize() : whole);
  });
}
