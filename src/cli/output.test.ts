import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LIMITS } from '../model/limits.ts';
import { parseGrid } from '../model/optics/grid.ts';
import { plannedDesign } from '../testing/planned-design.ts';
import { prepareOutput } from './output.ts';
import { warn } from './terminal.ts';

vi.mock('node:fs', { spy: true });
vi.mock('./terminal.ts', async (importOriginal) => ({ ...(await importOriginal()), warn: vi.fn() }));

let folder;
const inFolder = (name) => join(folder, name);
const textOf = (name) => fs.readFileSync(inFolder(name), 'utf8');

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'lightloom-test-'));
  vi.stubEnv('TMPDIR', folder);
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  fs.rmSync(folder, { recursive: true });
});

test.each([
  ['plan.json', undefined, '"format": "lightloom"'],
  ['plan.CSV', undefined, 'Lightpath,Demand'],
  ['plan.csv', 'per-link-csv', 'Link,From'],
  ['plan.json', 'node-link', '"multigraph"'],
  ['plan.col', undefined, 'p edge'],
])('-o %s with --to %s writes the format that it names', async (name, to, content) => {
  await prepareOutput({ output: inFolder(name), to }).write(plannedDesign());
  expect(textOf(name)).toContain(content);
  expect(fs.readdirSync(folder)).toEqual([name]);
});

test('a design file too large to open again gets a copy beside it, with only the locked lightpaths', async () => {
  const design = plannedDesign();
  design.plan.blocked[0].reason = 'x'.repeat(LIMITS.fileBytes);
  const written = await prepareOutput({ output: inFolder('big.lightloom.json') }).write(design);
  expect(written).toEqual(['big.lightloom.json', 'big-no-plan.lightloom.json'].map(inFolder));
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('opens files of up to 50 MB'));
  const { plan, ...rest } = design;
  const lightpaths = plan.lightpaths.filter(({ locked }) => locked);
  expect(JSON.parse(textOf('big-no-plan.lightloom.json'))).toEqual({ ...rest, outdated: { lightpaths } });
});

test('--to alone writes to standard output, and warnings to standard error', async () => {
  const stdout = vi.spyOn(process.stdout, 'write').mockImplementation((_bytes, done) => done());
  const output = prepareOutput({ to: 'csv' });
  await output.write({ ...plannedDesign(), grid: parseGrid('40x100') });
  expect(output.toStandardOutput).toBe(true);
  expect(Buffer.from(stdout.mock.calls[0][0]).toString()).toContain('C21,192.1,1560.61');
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('1 lightpath blocked'));
});

test('the two GNPy files take the name given, or in a folder that of the design', async () => {
  await prepareOutput({ output: inFolder('plan.json'), to: 'gnpy' }).write(plannedDesign());
  await prepareOutput({ output: folder, to: 'gnpy' }).write(plannedDesign());
  expect(fs.readdirSync(folder).sort().join(' ')).toBe(
    'Test-network.json Test-services.json plan-network.json plan-services.json',
  );
});

test('a wrong format, grid or destination is refused before any design is given', () => {
  fs.writeFileSync(inFolder('file'), '');
  expect(prepareOutput({})).toBeUndefined();
  expect(() => prepareOutput({ output: inFolder('plan.txt') })).toThrow(/which format.*\.xlsx/);
  expect(() => prepareOutput({ to: 'constructor' })).toThrow(/no export format.*graphml/);
  expect(() => prepareOutput({ output: inFolder('plan.png') })).toThrow(/made in the page.*SVG/);
  expect(() => prepareOutput({ to: 'gnpy' })).toThrow(/two files/);
  expect(() => prepareOutput({ output: inFolder('missing/plan.json') })).toThrow(/folder does not exist/);
  expect(() => prepareOutput({ output: inFolder('file/plan.json') })).toThrow(/is a file, not a folder/);
});

test('a write that fails half-way leaves the existing file whole, and nothing beside it', async () => {
  fs.writeFileSync(inFolder('plan.json'), 'earlier');
  vi.mocked(fs.writeFileSync).mockImplementationOnce((file) => {
    fs.writeSync(file, 'half');
    throw Object.assign(new Error('No space'), { code: 'ENOSPC' });
  });
  const design = { ...plannedDesign(), plan: undefined };
  await expect(prepareOutput({ output: inFolder('plan.json') }).write(design)).rejects.toThrow(/disk is full/);
  expect(textOf('plan.json')).toBe('earlier');
  expect(fs.readdirSync(folder)).toEqual(['plan.json']);
});

test.skipIf(process.platform === 'win32')('a replaced file keeps its permissions and the links to it', async () => {
  fs.writeFileSync(inFolder('real.json'), '', { mode: 0o600 });
  fs.symlinkSync('real.json', inFolder('link.json'));
  await prepareOutput({ output: inFolder('link.json') }).write(plannedDesign());
  expect(textOf('real.json')).toContain('lightloom');
  expect(fs.statSync(inFolder('real.json')).mode & 0o777).toBe(0o600);
});

test('a plan that the format refuses is kept as a design file', async () => {
  const output = prepareOutput({ output: inFolder('plan'), to: 'gnpy' });
  const { message } = await output.write({ ...plannedDesign(), grid: parseGrid('1x50@193.1') }).catch((error) => error);
  const [, kept] = /only 1 channel.* kept in (.*)\.$/.exec(message);
  expect(JSON.parse(fs.readFileSync(kept, 'utf8')).plan).toEqual(plannedDesign().plan);
});
