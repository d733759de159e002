import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { afterAll, expect, test } from 'vitest';
import { demandsOf, linksOf } from '../testing/files.ts';
import { addInputFlags, readInput } from './input.ts';

const folder = mkdtempSync(join(tmpdir(), 'lightloom-input-'));
afterAll(() => rmSync(folder, { recursive: true }));
const [one, two] = [join(folder, 'one.csv'), join(folder, 'two.csv')];
writeFileSync(one, 'A,B,2\nB,C,3\n');
writeFileSync(two, 'A,C,800\n');

async function run(...words) {
  const command = addInputFlags(new Command().argument('<files...>'))
    .exitOverride()
    .configureOutput({ writeErr() {} })
    .parse(words, { from: 'user' });
  return readInput(command.args, command.opts());
}

test('flags override the guesses, for all files or for one', async () => {
  const result = await run(one, two, '--as', `${two}:traffic`, '--column', 'one.csv:fibres=3', '--line-rate', '400');
  expect([linksOf(result), demandsOf(result)]).toEqual(['A-B*2 B-C*3', 'A-C*2']);
});

test('a doubtful guess is a warning that names its flag, until the flag is given', async () => {
  const warningsWith = async (...flags) => (await run(two, '--as', 'traffic', ...flags)).warnings.join('\n');
  expect(await warningsWith()).toMatch(/two.csv: .* taken as Gb\/s. Change it with --traffic-unit./);
  expect(await warningsWith('--traffic-unit', 'gbps')).not.toMatch(/--traffic-unit/);
});

test('a wrong path or flag is named', async () => {
  await expect(run(join(folder, 'none.csv'))).rejects.toThrow(/none.csv: there is no such file/);
  await expect(run(folder)).rejects.toThrow(/this is a folder/);
  await expect(run(one, '--length-unit', 'feet')).rejects.toThrow(/Choose from km, m, mi/);
  await expect(run(one, '--column', 'colour=3')).rejects.toThrow(/FIELD=HEADING/);
  await expect(run(one, '--as', 'three.csv:links')).rejects.toThrow(/no file or sheet has that name/);
});
