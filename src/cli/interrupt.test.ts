import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { designOf } from '../testing/designs.ts';

/** Loaded before the program, to send it a signal when it has written half of a file. */
const halfWay = (signal) => `
  import fs from 'node:fs';
  import { syncBuiltinESMExports } from 'node:module';
  const write = fs.writeFileSync;
  fs.writeFileSync = (file, bytes) => {
    write(file, bytes.subarray(0, bytes.length >> 1));
    process.kill(process.pid, '${signal}');
    write(file, bytes.subarray(bytes.length >> 1));
  };
  syncBuiltinESMExports();`;

function interrupt(command, signal) {
  const folder = mkdtempSync(join(tmpdir(), 'lightloom-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'design.json');
  writeFileSync(path, JSON.stringify(designOf('A-B B-C')));
  const preload = `--import=data:text/javascript,${encodeURIComponent(halfWay(signal))}`;
  const words = [preload, resolve('dist/node/lightloom.js'), command, path, '--fibres', '2', '-o', path];
  const ending = spawnSync(process.execPath, words).signal;
  return { ending, design: JSON.parse(readFileSync(path, 'utf8')), files: readdirSync(folder) };
}

describe.skipIf(process.platform === 'win32')('half-way through writing over its own input', () => {
  test('a killed program leaves the file as it was', () => {
    expect(interrupt('solve', 'SIGKILL')).toMatchObject({ ending: 'SIGKILL', design: designOf('A-B B-C') });
  });

  test.each(['solve', 'convert'])('%s finishes the file on Ctrl-C, and leaves nothing beside it', (command) => {
    const { design, files } = interrupt(command, 'SIGINT');
    expect([design.links[0].fibres, files]).toEqual([2, ['design.json']]);
  });
});
