import { InputError } from '../../model/input-error.ts';
import { decodeEntities } from './entities.ts';
import { checkItemCount, checkNesting } from './size-limits.ts';
import { countOf, lineCounter, quoted } from './text.ts';

// A parser of our own, because the libraries take most of the 3 s that a 10 MB file may take, and reject the bare
// ampersands of real files. It expands no entity that a file defines.

export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  line: number;
  /** Parsed on demand, by `attributesOf`: most are never read. */
  attributeText: string;
  children?: XmlElement[];
  text: string;
}

const MOST_ELEMENTS = 1_500_000;
const TAG = /<(\/?)(?:[\w.-]+:)?([^\s<>/!?"':]+)(?=[\s/>])([^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*){0,500})>/y;
const ATTRIBUTE = /\s([^\s="']+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const ASIDES = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
  ['<!', '>'],
];

export function parseXml(text: string): XmlElement {
  checkItemCount(countOf(text, '<') - countOf(text, '</'), MOST_ELEMENTS);
  const document: XmlElement = { name: '', line: 1, attributeText: '', text: '' };
  const open = [document];
  scanXml(text, {
    open(element) {
      (open.at(-1)!.children ??= []).push(element);
      open.push(element);
    },
    close: () => open.pop(),
    text: (content) => (open.at(-1)!.text += content),
  });
  if (!document.children) throw new InputError('The XML holds no element. Export the file again.');
  return document.children[0];
}

interface XmlListener {
  open(element: XmlElement): void;
  close(): void;
  text(content: string): void;
}

/** Checks that the text is well formed and within the limits, and tells the listener what it holds. */
export function scanXml(text: string, listener?: XmlListener): void {
  const lineOf = lineCounter(text);
  const open: XmlElement[] = [];
  let at = 0;
  const place = (): string => `Line ${lineOf(at)}`;
  for (let next = text.indexOf('<'); next >= 0; next = text.indexOf('<', at)) {
    const content = listener && text.slice(at, next);
    if (content?.trim()) listener!.text(decodeEntities(content));
    TAG.lastIndex = at = next;
    const tag = TAG.exec(text);
    if (!tag) {
      at = skipAside(text, at, place(), listener);
      continue;
    }
    const [whole, closing, name, attributeText] = tag;
    if (!closing) {
      open.push({ name, line: lineOf(at), attributeText, children: undefined, text: '' });
      checkNesting(open.length, place);
      listener?.open(open.at(-1)!);
    }
    if (closing || attributeText.endsWith('/')) {
      const element = open.pop();
      if (element?.name !== name) {
        const due = element ? `<${element.name}> of line ${element.line} is still open` : 'nothing is open';
        throw new InputError(`${place()}: </${name}> comes while ${due}. Close each element in turn.`);
      }
      listener?.close();
    }
    at += whole.length;
  }
  const last = open.at(-1);
  if (last) throw new InputError(`Line ${last.line}: <${last.name}> is never closed. The file may be cut short.`);
}

/** Passes a comment, declaration or CDATA section, and returns the position after it. */
function skipAside(text: string, at: number, place: string, listener?: XmlListener): number {
  const [opening, closing] = ASIDES.find(([start]) => text.startsWith(start, at)) ?? [];
  const end = opening ? text.indexOf(closing!, at + opening.length) : -1;
  if (!opening || !closing || end < 0) {
    const near = quoted(text.slice(at, at + 30).split('\n')[0]);
    throw new InputError(`${place}: the tag at ${near} is broken. Look for a missing quote or ">"; write "<" as &lt;.`);
  }
  const content = text.slice(at + opening.length, end);
  if (opening === '<!' && /^ENTITY|<!ENTITY/i.test(content)) {
    throw new InputError(`${place}: XML entities are not read, as they can grow without limit. Remove the DOCTYPE.`);
  }
  if (opening === '<![CDATA[') listener?.text(content);
  return end + closing.length;
}

export function attributesOf(element: XmlElement): Map<string, string> {
  const attributes = new Map<string, string>();
  ATTRIBUTE.lastIndex = 0;
  for (let match; (match = ATTRIBUTE.exec(element.attributeText));) {
    attributes.set(match[1], decodeEntities(match[2] ?? match[3]));
  }
  return attributes;
}

export function childrenOf(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children?.filter((child) => child.name === name) ?? [];
}

/** The first element at the end of a path of names. */
export function childOf(element: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return path.reduce((parent, name) => parent?.children?.find((child) => child.name === name), element);
}

export function descendantsOf(element: XmlElement, name: string, found: XmlElement[] = []): XmlElement[] {
  for (const child of element.children ?? []) {
    if (child.name === name) found.push(child);
    descendantsOf(child, name, found);
  }
  return found;
}
