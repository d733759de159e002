import { expect, test, vi } from 'vitest';
import { crossCheck, hasChecker } from './data.ts';
import { designOf } from './designs.ts';
import { solved } from './solved.ts';

test.skipIf(!hasChecker)('the outside checker is present, and refuses a clash', async () => {
  const design = await solved(designOf('A-B', 'A-B*2'));
  crossCheck(design);
  const [first] = design.plan.lightpaths;
  expect(() => crossCheck({ ...design, plan: { ...design.plan, lightpaths: [first, first] } })).toThrow();
});

test('without the outside checker, a cross-check warns that it did nothing', async () => {
  vi.stubEnv('LIGHTLOOM_DATA', '');
  vi.resetModules();
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  (await import('./data.ts')).crossCheck({});
  expect(write).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('NOT cross-checked'));
  write.mockRestore();
  vi.unstubAllEnvs();
});
