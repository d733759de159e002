import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { twoRings } from '../model/examples/two-rings.ts';
import { crossCheck } from '../testing/data.ts';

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
