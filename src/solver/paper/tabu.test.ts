import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Random } from '../../model/random.ts';
import { arbitraryGraph, arbitraryInstance, recount } from '../../testing/colouring.ts';
import { crossOver } from '../colouring/memetic.ts';
import { randomGraph } from '../graphs/random-graph.ts';
import { createWalk, KernelWalk } from '../colouring/tabu-kernel.ts';
import { TableWalk } from './tabu-walk.ts';

function walked(Walk, instance, rules, seed, moves) {
  const random = new Random(seed);
  const walk = new Walk(instance, rules, random);
  // Twice, since a second start must forget the first.
  return [1, 2].map(() => {
    walk.start(new Int32Array(instance.size).map(() => random.below(rules.colours)));
    const made = walk.run(moves);
    return { made, cost: walk.cost, bestCost: walk.bestCost, present: walk.colouring(), best: walk.bestColouring() };
  });
}

test('the kernel makes the same moves as its TypeScript twin', () => {
  fc.assert(
    fc.property(
      arbitraryGraph(90),
      fc.integer({ min: 1, max: 18 }),
      fc.nat(9),
      fc.nat(),
      (graph, colours, len, seed) => {
        const rules = { colours, len: len < 5 ? 0 : len, nrep: 0 };
        expect(walked(KernelWalk, graph, rules, seed, 150)).toEqual(walked(TableWalk, graph, rules, seed, 150));
      },
    ),
  );
});

test('the twin stands in where the engine has no SIMD, or no WebAssembly', () => {
  const create = () => createWalk(randomGraph(20, 0.5, 1), { colours: 5, len: 0, nrep: 0 }, new Random(1));
  expect(create()).toBeInstanceOf(KernelWalk);
  try {
    for (const engine of [{ validate: () => false }, undefined]) {
      vi.stubGlobal('WebAssembly', engine);
      expect(create()).toBeInstanceOf(TableWalk);
    }
  } finally {
    vi.unstubAllGlobals();
  }
});

test('the kernel keeps in step with its twin past the winding back of its clock', () => {
  const [graph, rules] = [randomGraph(40, 0.5, 1), { colours: 6, len: 0, nrep: 0 }];
  const results = walked(KernelWalk, graph, rules, 1, 35_000);
  expect(results[0].made).toBe(35_000);
  expect(results).toEqual(walked(TableWalk, graph, rules, 1, 35_000));
});

test("a walk's cost and best cost equal a recount, in the paper's form too", () => {
  fc.assert(
    fc.property(arbitraryInstance(), fc.constantFrom(0, 1, 10), fc.nat(), (instance, nrep, seed) => {
      for (const state of walked(TableWalk, instance, { colours: 3, len: nrep && 7, nrep }, seed, 40)) {
        expect([state.cost, state.bestCost]).toEqual([recount(instance, state.present), recount(instance, state.best)]);
        expect(state.bestCost).toBeLessThanOrEqual(state.cost);
      }
    }),
  );
});

test('crossover hands down the largest remaining class of each parent in turn', () => {
  const parents = [Int32Array.of(0, 1, 1, 1, 1, 2, 2, 0), Int32Array.of(2, 2, 0, 1, 1, 2, 2, 0)];
  expect([...crossOver(parents, 3, false, new Random(1))]).toEqual([1, 0, 0, 0, 0, 1, 1, 2]);
});
