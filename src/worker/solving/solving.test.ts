import { afterEach, describe, expect, test, vi } from 'vitest';
import { finland } from '../../model/examples/finland.ts';
import { verifyPlan } from '../../model/verify/verify.ts';
import { METHODS } from '../../solver/methods.ts';
import { designOf } from '../../testing/designs.ts';
import { createPool, idleMethod, ports } from '../../testing/pool.ts';
import { Pool } from './pool.ts';
import { Solving } from './solving.ts';

METHODS.push(idleMethod);
afterEach(() => ports.splice(0).forEach((port) => port.terminate()));

const pair = designOf('A-B', 'A-B*2');

async function startIdling(options = {}, pool = createPool()) {
  const frames = [];
  const onFrame = (frame) => frames.push(frame);
  const solving = new Solving(pool, pair, { method: 'idle', seconds: 600, workers: 1, onFrame, ...options });
  await vi.waitUntil(() => frames.at(-1)?.best, { timeout: 60_000, interval: 5 });
  return { solving, frames, pool };
}

describe('a pool', () => {
  test('answers small designs with one thread, which it reuses', async () => {
    const pool = createPool();
    expect(ports).toHaveLength(0);
    for (let run = 0; run < 2; run++) expect((await new Solving(pool, pair).result).plan.wavelengths).toBe(2);
    expect(ports).toHaveLength(1);
  });

  test('gives a huge design fewer workers', () => {
    const pool = new Pool(undefined, 32);
    expect([465, 80_000, 100_000, 200_000].map((lightpaths) => pool.workersFor(lightpaths))).toEqual([8, 2, 1, 1]);
  });
});

describe('a solve', () => {
  test("ends when a helper's plan and proof reach the first worker", async () => {
    const { solving } = await startIdling({ workers: 2 });
    expect(await solving.result).toMatchObject({ ending: 'settled', plan: { wavelengths: 2 } });
  });

  test("crashes, keeping its plan, on an error in a helper's search", async () => {
    METHODS.push({
      ...idleMethod,
      name: 'faulty',
      run(context) {
        if (context.worker.index > 0) throw new TypeError('Our own');
        return idleMethod.run(context);
      },
    });
    const { solving } = await startIdling({ method: 'faulty', workers: 2 });
    const crash = await solving.result.catch((error) => error);
    expect(crash).toMatchObject({ message: 'The solver crashed. Our own', plan: { wavelengths: 5 } });
  });

  test('keeps its best plan when stopped, even while paused', async () => {
    const { solving } = await startIdling();
    solving.control({ paused: true });
    solving.control({ stop: true });
    expect(await solving.result).toMatchObject({ ending: 'stopped', plan: { wavelengths: 5 } });
  });

  test("is held to the method's watching speed, and steps a frame at a time while paused", async () => {
    const onSpeed = vi.fn();
    const started = performance.now();
    const { solving, frames } = await startIdling({ speed: 'watchable', onSpeed });
    expect(onSpeed).toHaveBeenCalledWith(100);
    expect(frames.at(-1).iterations).toBeLessThanOrEqual(1 + (performance.now() - started) / 10);

    const stepOnce = async () => {
      const before = frames.at(-1).iterations;
      solving.control({ paused: true, step: true, speed: 1e5 });
      await vi.waitUntil(() => frames.at(-1).iterations > before + 20, { timeout: 60_000, interval: 5 });
      return frames.at(-1).iterations - before;
    };
    await stepOnce();
    expect(await stepOnce()).toBeLessThanOrEqual(5000);
    solving.control({ stop: true });
    expect((await solving.result).iterations).toBe(frames.at(-2).iterations);
  });

  test('is let go after it has been watched for a while', async () => {
    const onSpeed = vi.fn();
    const hastyClock = () => 10 * performance.now();
    const { solving } = await startIdling({ speed: 'watchable', seconds: 1e6, onSpeed }, createPool(hastyClock));
    await vi.waitUntil(() => onSpeed.mock.calls.length > 1, { timeout: 60_000 });
    solving.control({ stop: true });
    await solving.result;
    expect(onSpeed.mock.calls).toEqual([[100], [Infinity]]);
  });

  test('keeps its best plan when its thread dies, and the next solve works', async () => {
    const { solving, pool } = await startIdling();
    ports[0].die('Its worker was ended.');
    const crash = await solving.result.catch((error) => error);
    expect(crash).toMatchObject({ message: 'The solver crashed. Its worker was ended.', plan: { wavelengths: 5 } });
    expect(verifyPlan(pair, crash.plan)).toEqual([]);
    expect((await new Solving(pool, pair).result).plan.wavelengths).toBe(2);
  });

  test('can be cancelled, and its thread serves the next at once', async () => {
    const { solving, pool } = await startIdling();
    solving.cancel(new Error('Edited'));
    const next = new Solving(pool, pair);
    await expect(solving.result).rejects.toThrow('Edited');
    expect((await next.result).plan.wavelengths).toBe(2);
    expect(ports).toHaveLength(1);
  });

  test('passes a refusal on as an input error', async () => {
    await expect(new Solving(createPool(), pair, { method: 'magic' }).result).rejects.toMatchObject({
      name: 'InputError',
    });
  });

  test('with auto never gives a worse plan or bound than the design holds', async () => {
    const pool = createPool();
    const { plan } = await new Solving(pool, finland(), { iterations: 500 }).result;
    const held = { ...plan, bound: { value: plan.wavelengths, kind: 'exact' } };
    const again = await new Solving(pool, { ...finland(), plan: held }, { iterations: 1 }).result;
    expect(again.plan.wavelengths).toBeLessThanOrEqual(held.wavelengths);
    if (again.plan.wavelengths === held.wavelengths) expect(again.plan.bound.value).toBe(held.bound.value);
  });
});
