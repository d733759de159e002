import { readFileSync } from 'node:fs';
import { readInput } from '../../cli/input.ts';
import type { Design } from '../../model/design.ts';
import { InputError } from '../../model/input-error.ts';
import { dataPath } from '../suite.ts';

/** One of the public min-RWA instances, with the values that it is compared against. */
export interface Instance {
  name: string;
  net: string;
  trf: string;
  lowerBound: number;
  published: number;
}

/** A word picks a set (`W`), an instance (`Y.4.20.1`) or all that start with it (`Z.10x10`). No words pick all. */
export function findInstances(words: readonly string[]): Instance[] {
  const [heading, ...rows] = readFileSync(dataPath('rwa', 'best-known.tsv'), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  const instances = rows.map((row) => {
    const field = (column: string): string => row[heading.indexOf(column)];
    return {
      name: field('instance').replace('_seed=', '.'),
      set: field('net').split('/')[0],
      net: dataPath('rwa', field('net')),
      trf: dataPath('rwa', field('trf')),
      lowerBound: Number(field('lower_bound')),
      published: Number(field('best_published')),
    };
  });
  const picks = (word: string, { name, set }: { name: string; set: string }): boolean =>
    word === set || `${name}.`.startsWith(`${word}.`);
  const unknown = words.find((word) => !instances.some((instance) => picks(word, instance)));
  if (unknown) throw new InputError(`No instance is called "${unknown}". Try W, Y.4 or Z.10x10.20, or --help.`);
  return instances.filter((instance) => words.length === 0 || words.some((word) => picks(word, instance)));
}

export async function loadInstance({ net, trf }: Instance): Promise<Design> {
  return (await readInput([net, trf])).design;
}
