/** A browser may refuse any use of these, even the mention of their names, so every use goes through this file. */
type Area = 'localStorage' | 'sessionStorage';

const PREFIX = 'lightloom:';

function attempt<Result>(job: () => Result): Result | undefined {
  try {
    return job();
  } catch {
    return undefined;
  }
}

/** Undefined if the item is absent, refused or damaged. */
export function readItem(area: Area, key: string): unknown {
  return attempt(() => JSON.parse(globalThis[area].getItem(PREFIX + key) ?? '')) ?? undefined;
}

/** Returns whether it was stored. */
export function writeItem(area: Area, key: string, value: unknown): boolean {
  return attempt(() => globalThis[area].setItem(PREFIX + key, JSON.stringify(value)) ?? true) ?? false;
}

export function removeItem(area: Area, key: string): void {
  attempt(() => globalThis[area].removeItem(PREFIX + key));
}

export function keysStartingWith(area: Area, start: string): string[] {
  const keys = attempt(() => Object.keys(globalThis[area])) ?? [];
  return keys.filter((key) => key.startsWith(PREFIX + start)).map((key) => key.slice(PREFIX.length));
}

/** The fields of something that was stored, none of which can be trusted. */
export function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}
