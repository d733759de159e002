import type { Design } from '../../model/design.ts';
import { InputError } from '../../model/input-error.ts';
import { parseDesign } from '../../model/file/schema.ts';
import { unpacked } from './archive.ts';
import { isCytoscape, readCytoscape } from './cytoscape.ts';
import { decodeText } from './decode.ts';
import { isDimacs } from './dimacs.ts';
import { isGml, readGml } from './gml.ts';
import { readGnpyNetwork } from './gnpy-network.ts';
import { readGnpyServices } from './gnpy-services.ts';
import { readGnpyWorkbook } from './gnpy-workbook.ts';
import { readGraphml } from './graphml.ts';
import { objectAt, parseJson } from './json.ts';
import { readNet2Plan } from './net2plan.ts';
import { readNodeLink } from './node-link.ts';
import type { Part } from './part.ts';
import type { Records } from './records.ts';
import { checkFileSize, checkRecordCounts } from './size-limits.ts';
import { isSndlibXml, readSndlibXml } from './sndlib-xml.ts';
import { isSndlib, readSndlib } from './sndlib.ts';
import { isBracketed } from './table/brackets.ts';
import { textSheet, type Sheet } from './table/sheet.ts';
import { checkLongTable } from './table/long-table.ts';
import { countMatches, quoted } from './text.ts';
import { parseXml } from './xml.ts';

/** What a file turned out to be. Sheets are left for later, since each may need the others to be understood. */
export type Content = { design: Design; part: Part } | { records: Records } | { sheets: Sheet[] };

const CODE_PAGES = Object.entries({
  'utf-8': 'Unicode, with faults',
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1257': 'Baltic',
  macintosh: 'Macintosh',
  gbk: 'Chinese',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
}).map(([value, label]) => ({ value, label }));

const SIGNATURES = { zip: [0x50, 0x4b, 3, 4], xls: [0xd0, 0xcf, 0x11, 0xe0] };

function startsWith(bytes: Uint8Array, signature: number[]): boolean {
  return signature.every((byte, at) => bytes[at] === byte);
}

export function isWorkbook(bytes: Uint8Array): boolean {
  return startsWith(bytes, SIGNATURES.zip) || startsWith(bytes, SIGNATURES.xls);
}

/** Reads a file by what it holds, whatever it is called. */
export async function recognise(bytes: Uint8Array, part: Part): Promise<Content> {
  part.run(() => checkFileSize(bytes.length));
  if (!isWorkbook(bytes)) {
    return part.run(() =>
      recogniseText(
        decodeText(bytes, (likeliest) => chooseCodePage(likeliest, part)),
        part,
      ),
    );
  }
  const checked = startsWith(bytes, SIGNATURES.zip) ? part.run(() => unpacked(bytes)) : bytes;
  const { readWorkbook } = await import('./workbook.ts');
  return part.run(() => {
    const sheets = readWorkbook(checked, part);
    const records = readGnpyWorkbook(sheets, part);
    return records ? { records } : { sheets };
  });
}

function chooseCodePage(likeliest: string, part: Part): string {
  const chosen = part.setting('encoding');
  const doubt = chosen
    ? undefined
    : `The text is not valid Unicode, and was read as ${likeliest}: check accented letters.`;
  part.report({ setting: 'encoding', label: 'Text encoding', value: chosen ?? likeliest, choices: CODE_PAGES, doubt });
  return chosen ?? likeliest;
}

function recogniseText(file: string, part: Part): Content {
  // Text copied from a chat or a manual comes in a fence. Its lines stay, to keep their numbers.
  const text = /^\s*```/.test(file) ? file.replace(/^```.*/gm, '') : file;
  const start = text.trimStart().slice(0, 200);
  if (!start) throw new InputError('The file is empty. Check that it was saved in full.');
  const isTupleList = start[0] === '[' && !text.includes('{') && isBracketed(text);
  if (!isTupleList && /^(?:\/\/.*\s+)?(?:\{|\[\s*(?:[[\]{"\d]|$))/.test(start))
    return recogniseJson(parseJson(text), part);
  if (/^<(?:[?!]|(?:\w+:)?(?:graphml|network)\b)|^<\w[^\n,;\t]*(?:\n|$)/.test(start))
    return { records: recogniseXml(text, part) };
  if (isSndlib(text)) return { records: readSndlib(text, part) };
  if (isGml(text)) return { records: readGml(text, part) };
  if (isDimacs(text)) {
    throw new InputError('This is a DIMACS graph to colour, not a network. Run "lightloom colour" on it instead.');
  }
  checkLongTable(text, part);
  return { sheets: [textSheet(text, part)] };
}

function recogniseJson(value: unknown, part: Part): Content {
  const top = objectAt(value);
  if (top.format === 'lightloom') return { design: parseDesign(top), part };
  // GNPy's YANG form wraps each file in one key.
  const wrappers = Object.keys(top).filter((key) => /^gnpy-[\w-]+:/.test(key));
  const json = objectAt(top, ...wrappers.slice(0, 1));
  const isNetwork = 'elements' in json && 'connections' in json;
  const unread = [...wrappers.slice(1), ...(isNetwork && 'path-request' in json ? ['path-request'] : [])];
  for (const key of unread) part.warn(`${quoted(key)} is not read. Put it in a file of its own.`);
  if (isCytoscape(value)) return { records: readCytoscape(value, part) };
  if (isNetwork) return { records: readGnpyNetwork(json, part) };
  if ('path-request' in json) return { records: readGnpyServices(json, part) };
  if ('Edfa' in json || 'Transceiver' in json || 'SI' in json) {
    throw new InputError('This is a GNPy equipment file, which holds no network or traffic. Open the network file.');
  }
  if ('demands' in json && ('format' in json || 'traffic' in json)) return { design: parseDesign(json), part };
  if ('nodes' in json) return { records: readNodeLink(json, part) };
  throw new InputError(
    'This JSON holds no network. A design has "format": "lightloom"; node-link JSON has "nodes" and "links"; ' +
      'GNPy has "elements" and "connections".',
  );
}

function recogniseXml(text: string, part: Part): Records {
  checkRecordCounts(countMatches(text, /<node\s(?!nodeId)/g), countMatches(text, /<(?:edge|link)\s/g));
  const root = parseXml(text);
  if (root.name === 'graphml') return readGraphml(root, part);
  if (root.name === 'network') return isSndlibXml(root) ? readSndlibXml(root, part) : readNet2Plan(root, part);
  throw new InputError(
    `This XML starts with <${root.name}>, which is not GraphML, Net2Plan or SNDlib. Export one of those.`,
  );
}
