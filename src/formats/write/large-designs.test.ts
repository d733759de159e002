import { strToU8, unzipSync, zipSync } from 'fflate';
import { afterEach, expect, test } from 'vitest';
import { LIMITS } from '../../model/limits.ts';
import { linksOf, read } from '../../testing/files.ts';
import { plannedDesign } from '../../testing/planned-design.ts';
import { writeDesign } from '../write.ts';

// The limit is lowered to fit a small design. The reading benchmark opens the largest ones.
const { fileBytes } = LIMITS;
afterEach(() => void (LIMITS.fileBytes = fileBytes));

test('a design is compact only if it would not open otherwise, and can still be had plain', async () => {
  const design = plannedDesign();
  const [plain] = await writeDesign(design);
  const opened = await read(plain.bytes);
  LIMITS.fileBytes = plain.bytes.length;
  expect(await writeDesign(design)).toEqual([plain]);

  LIMITS.fileBytes--;
  const [compact] = await writeDesign(design);
  expect(new TextDecoder().decode(compact.bytes)).toMatch(/^{\n"format": "lightloom",\n"version": 3,/);
  expect(compact.warnings).toEqual([expect.stringMatching(/compact form.*design-plain/)]);
  expect((await read(compact.bytes)).design).toEqual(opened.design);
  expect((await writeDesign(design, 'design-plain'))[0].bytes).toEqual(plain.bytes);
});

test('the results in our workbook do not count towards its size, but the design does', async () => {
  const [{ bytes }] = await writeDesign(plannedDesign(), 'xlsx');
  const padded = (path) => zipSync({ ...unzipSync(bytes), [path]: strToU8(' '.repeat(200_000)) });
  LIMITS.fileBytes = 100_000;
  expect(linksOf(await read(padded('xl/worksheets/sheet3.xml')))).toBe(linksOf(await read(bytes)));
  await expect(read(padded('xl/worksheets/sheet6.xml'))).rejects.toThrow(/Unzipped, the workbook is over/);
});
