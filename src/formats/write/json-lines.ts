/** JSON with each item of a top-level list on a line of its own. */
export function jsonWithItemLines(record: Record<string, unknown>): string {
  const fields = Object.entries(record).map(([field, value]) => {
    const items = Array.isArray(value) ? value.map((item) => `    ${JSON.stringify(item)}`) : [];
    return `  ${JSON.stringify(field)}: ${items.length > 0 ? `[\n${items.join(',\n')}\n  ]` : JSON.stringify(value)}`;
  });
  return `{\n${fields.join(',\n')}\n}\n`;
}
