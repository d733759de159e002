/** XML or HTML that is safe as it stands. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Value = string | number | boolean | undefined | Markup | readonly Value[];

export const XML_DECLARATION = new Markup('<?xml version="1.0" encoding="UTF-8"?>\n');

/** A template tag that escapes every value but Markup, so users' text stays text. Undefined is left out. */
export function markup(parts: TemplateStringsArray, ...values: Value[]): Markup {
  return new Markup(values.reduce<string>((text, value, index) => text + render(value) + parts[index + 1], parts[0]));
}

function render(value: Value): string {
  if (value instanceof Markup) return value.text;
  if (typeof value === 'string') return escapeText(value);
  return typeof value === 'object' ? value.map(render).join('') : `${value ?? ''}`;
}

/** Characters that XML 1.0 cannot hold in any form. */
const FORBIDDEN = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escapeText(text: string): string {
  return text
    .replace(FORBIDDEN, '\uFFFD')
    .replace(/[&<>"\t\n\r]/g, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}
