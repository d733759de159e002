import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

// The linter finds circles of plain and type imports, but does not follow `import()`. This follows all three.
const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*'(\.[^']+\.tsx?)'/g;

const importsOf = (file, source) => [...source.matchAll(RELATIVE_IMPORT)].map(([, path]) => join(dirname(file), path));

/** `sources` maps each file to its text. */
function findCircles(sources) {
  const finished = new Set();
  function visit(file, path) {
    if (path.includes(file)) return [[...path.slice(path.indexOf(file)), file].join(' → ')];
    if (finished.has(file)) return [];
    const circles = importsOf(file, sources.get(file) ?? '').flatMap((next) => visit(next, [...path, file]));
    finished.add(file);
    return circles;
  }
  return [...sources.keys()].flatMap((file) => visit(file, []));
}

test('a circle of a lazy import and a type import is found', () => {
  const sources = new Map([
    ['view.ts', "await import('./store.ts');"],
    ['store.ts', "import type { Name } from './view.ts';"],
  ]);
  expect(findCircles(sources)).toEqual(['view.ts → store.ts → view.ts']);
});

test('no source file imports itself by way of others', () => {
  const files = readdirSync('src', { recursive: true })
    .filter((file) => /(?<!\.test)\.tsx?$/.test(file))
    .map((file) => join('src', file));
  expect(files.length).toBeGreaterThan(100);
  expect(findCircles(new Map(files.map((file) => [file, readFileSync(file, 'utf8')])))).toEqual([]);
});
