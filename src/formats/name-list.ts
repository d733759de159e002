// Several names in one cell or attribute, such as a link's risk groups.

/** What people and programs write for an empty list. */
const NO_NAME = /^(?:|[-–—?]|-1|n\/?a|#n\/a|nan|null|nil|none|no|false|tb[acd]|unknown)$/i;
const NEEDS_QUOTES = /[,;|\n"]|^[\s'[({]|\s$|^(?:frozen)?set\(/;
/** A list, tuple or set as Python and JSON print it. */
const IN_BRACKETS = /^(?:\[([^[\]]*)\]|\(([^()]*)\)|\{([^{}]*)\}|(?:frozen)?set\([[{]?([^()[\]{}]*)[\]}]?\))$/;
const ITEM = /\s*(?:"([^"]*(?:""[^"]*){0,1000})"|'([^']*)')\s*(?=[,;|\n]|$)|[^,;|\n]+/g;

/** `north, "duct, south"`: a name is put in quotes where it would not come back whole without them. */
export function joinNames(names: readonly string[]): string {
  const written = (name: string): string =>
    NEEDS_QUOTES.test(name) || NO_NAME.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
  return names.map(written).join(', ');
}

/** The distinct names in what `joinNames` wrote, or in a list that was typed or printed: `a; b`, `['a', 'b']`. */
export function splitNames(text: string): string[] {
  const names = Array.from(withoutBrackets(text).matchAll(ITEM)).flatMap(([item, inDoubleQuotes, inSingleQuotes]) => {
    const quoted = inDoubleQuotes?.replaceAll('""', '"') ?? inSingleQuotes;
    return quoted ?? (NO_NAME.test(item.trim()) ? [] : item.trim());
  });
  return [...new Set(names)].filter(Boolean);
}

export function withoutBrackets(text: string): string {
  const match = IN_BRACKETS.exec(text.trim());
  if (!match) return text;
  const inside = match.slice(1).join('').trim();
  // NumPy prints no commas.
  return /^[\d\s]+$/.test(inside) ? inside.replace(/\s+/g, ',') : inside;
}
