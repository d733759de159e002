import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strFromU8, unzipSync } from 'fflate';
import { attributesOf, parseXml, scanXml, type XmlElement } from '../../formats/read/xml.ts';
import { InputError } from '../../model/input-error.ts';
import { startTable } from '../suite.ts';

const ROUNDS = 7;
const BARE_AMPERSAND = '<a><b name="R & D">AT&T</b></a>';
const CUT_SHORT = '<a><b name="x"/><b';

/** With `keep` a parser builds the tree that our readers take; without, it only checks the text, as for a workbook. */
type Parse = (text: string, keep: boolean) => void;

interface Tag {
  name: string;
  attributes: object;
}

interface TreeNode extends Tag {
  text: string;
  children?: TreeNode[];
}

/** `xml-parsers FOLDER`: our XML parser against those of `npm install --prefix FOLDER saxes sax htmlparser2`. */
export default async function xmlParsers([folder]: string[]): Promise<void> {
  if (!folder) throw new InputError('Run "npm install --prefix FOLDER saxes sax htmlparser2", and name the folder.');
  const parsers = { ours, ...(await libraries(folder)) };
  const { LARGE_FILES } = await import('../large-files.ts');
  const printRow = startTable(['CPU ms, and over ours', ...Object.keys(parsers).map((name) => name.padEnd(12))]);

  for (const name of ['GraphML', 'Net2Plan', 'Workbook']) {
    const file = LARGE_FILES[name]();
    const text = typeof file === 'string' ? file : strFromU8(unzipSync(file)['xl/worksheets/sheet1.xml']);
    const rounds = Array.from({ length: ROUNDS }, () =>
      Object.values(parsers).map((parse) => cpuMilliseconds(() => parse(text, typeof file === 'string'))),
    );
    const best = rounds[0].map((_, parser) => Math.min(...rounds.map((round) => round[parser])));
    printRow(name, ...best.map((time) => `${time.toFixed(0)}, ${(time / best[0]).toFixed(2)}`));
  }
  printRow('A bare &', ...Object.values(parsers).map((parse) => verdictOn(parse, BARE_AMPERSAND)));
  printRow('A file cut short', ...Object.values(parsers).map((parse) => verdictOn(parse, CUT_SHORT)));
}

/** Ours reads attributes on demand, so it is made to read them all, as the libraries do. */
function ours(text: string, keep: boolean): void {
  const visit = (element: XmlElement): void => {
    attributesOf(element);
    element.children?.forEach(visit);
  };
  if (keep) visit(parseXml(text));
  else scanXml(text);
}

async function libraries(folder: string): Promise<Record<string, Parse>> {
  const require = createRequire(join(resolve(folder), 'package.json'));
  const [saxes, sax] = [require('saxes'), require('sax')];
  const htmlparser2 = await import(/* @vite-ignore */ pathToFileURL(require.resolve('htmlparser2')).href);
  return {
    saxes(text, keep) {
      const parser = new saxes.SaxesParser();
      for (const [event, handler] of Object.entries(keep ? treeBuilder() : {})) parser.on(event.slice(2), handler);
      parser.write(text).close();
    },
    sax: (text, keep) =>
      void Object.assign(sax.parser(true), keep && treeBuilder())
        .write(text)
        .close(),
    htmlparser2(text, keep) {
      const builder = treeBuilder();
      const onopentag = (name: string, attributes: object): void => builder.onopentag({ name, attributes });
      new htmlparser2.Parser(keep ? { ...builder, onopentag } : {}, { xmlMode: true }).end(text);
    },
  };
}

function treeBuilder(): { onopentag(tag: Tag): void; onclosetag(): void; ontext(text: string): void } {
  const open: TreeNode[] = [{ name: '', attributes: {}, text: '' }];
  return {
    onopentag({ name, attributes }) {
      const node = { name, attributes, text: '', children: undefined };
      (open.at(-1)!.children ??= []).push(node);
      open.push(node);
    },
    onclosetag: () => void open.pop(),
    ontext(text) {
      if (text.trim()) open.at(-1)!.text += text;
    },
  };
}

function cpuMilliseconds(work: () => void): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

function verdictOn(parse: Parse, text: string): string {
  try {
    parse(text, true);
    return 'read';
  } catch {
    return 'refused';
  }
}
