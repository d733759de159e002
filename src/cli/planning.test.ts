import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { twoRings } from '../model/examples/two-rings.ts';
import { crossCheck } from '../testing/data.ts';
import { designOf } from '../testing/designs.ts';

const cwd = mkdtempSync(join(tmpdir(), 'lightloom-'));
afterAll(() => rmSync(cwd, { recursive: true }));
writeFileSync(join(cwd, 'rings.json'), JSON.stringify({ ...twoRings(), channels: undefined }));

// This runs the built program, which `npm test` builds first.
const lightloom = (line) =>
  spawnSync(process.execPath, [resolve('dist/node/lightloom.js'), ...line.split(' ')], { cwd, encoding: 'utf8' });

test('plan-fibres writes a design that fits, and failures ranks it', () => {
  const { status, stdout } = lightloom('plan-fibres rings.json --channels 8 --by cost --json -o planned.json');
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { optimal: true, blocked: 0 }]);
  crossCheck(JSON.parse(readFileSync(join(cwd, 'planned.json'), 'utf8')));
  expect(lightloom('failures planned.json --csv').stdout).toContain('\nBridge,risk group,');
}, 60_000);

test('defragment lists its moves and writes the plan that they lead to', () => {
  const lightpaths = [{ demand: 'd1', locked: true, hops: [{ link: 'l1', fibre: 1, wavelength: 5 }] }];
  writeFileSync(
    join(cwd, 'gap.json'),
    JSON.stringify({ ...designOf('A-B'), plan: { wavelengths: 5, lightpaths, blocked: [] } }),
  );
  const { status, stdout } = lightloom('defragment gap.json -o tidy.json');
  expect([status, stdout]).toEqual([0, expect.stringContaining('1 move frees 4 wavelengths: from 5 to 1.')]);
  expect(JSON.parse(readFileSync(join(cwd, 'tidy.json'), 'utf8')).plan).toMatchObject({
    wavelengths: 1,
    lightpaths: [{ locked: true }],
  });
  expect(lightloom('defragment gap.json --csv').stdout).toContain('\n1,Retune,A ↔ B,yes,A – B,5,191.55,');
  expect(lightloom('defragment gap.json --fit d1')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('No demand "d1" is blocked'),
  });
}, 60_000);

test('each command says what it lacks', () => {
  expect(lightloom('plan-fibres rings.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--channels'),
  });
  expect(lightloom('failures rings.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no valid plan'),
  });
}, 60_000);
