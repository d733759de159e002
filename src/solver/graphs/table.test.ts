import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../model/random.ts';
import { arbitraryInstance, bruteForce, finish, recount } from '../../testing/colouring.ts';
import { Annealer } from '../paper/annealer.ts';
import { colourBySaturation, Saturation } from '../paper/dsatur.ts';
import { energyChange, ENERGIES, tabulate } from '../paper/energy.ts';
import { colourGreedily } from '../paper/greedy.ts';
import { allVertices } from './instance.ts';
import { extend, reduce } from '../paper/reduction.ts';
import { classesOf, countColours } from './table.ts';

test('the cost after a move is the cost before plus the predicted change, and equals a recount', () => {
  fc.assert(
    fc.property(arbitraryInstance(), fc.nat(), (instance, seed) => {
      const random = new Random(seed);
      const table = instance.createTable().fill(new Int32Array(instance.size).map(() => random.below(3)));
      for (let move = 0; move < 15; move++) {
        const vertex = random.below(instance.size);
        const colour = move % 5 === 4 ? 38 + random.below(70) : random.below(3);
        if (colour === table.colouring[vertex]) continue;
        const predicted = table.cost + table.clashes(vertex, colour) - table.ownClashes(vertex);
        expect(table.fits(vertex, colour)).toBe(table.clashes(vertex, colour) === 0);
        table.move(vertex, colour);
        expect([table.cost, recount(instance, table.colouring)]).toEqual([predicted, predicted]);
      }
      const guilty = (vertex) => recount(instance, table.colouring.with(vertex, -1)) < table.cost;
      expect(table.clashing()).toEqual([...allVertices(instance)].filter(guilty));
    }),
  );
});

test.each(Object.keys(ENERGIES))('annealing stays legal, and its %s energy equals a recount', (name) => {
  fc.assert(
    fc.property(arbitraryInstance(), fc.boolean(), fc.nat(), (instance, favourFrequent, seed) => {
      const start = finish(colourGreedily(instance));
      const annealer = new Annealer(instance, start, ENERGIES[name], favourFrequent, new Random(seed));
      annealer.run(300, Infinity, 0);
      const classes = classesOf(annealer.colouring()).filter(({ length }) => length > 0);
      expect(recount(instance, annealer.colouring())).toBe(0);
      expect(annealer.used.length).toBe(classes.length);
      expect(annealer.energy).toBeCloseTo(classes.reduce((sum, { length }) => sum + ENERGIES[name].term(length), 0));
    }),
    { numRuns: 40 },
  );
});

test('going from two vertices of a colour to one is downhill in the inverse energy, and uphill as printed', () => {
  expect(energyChange(tabulate(ENERGIES.inverse, 12), 2, 10)).toBeLessThan(0);
  expect(energyChange(tabulate(ENERGIES['inverse-as-printed'], 12), 2, 10)).toBeGreaterThan(0);
});

test('the colours that DSATUR counts as lost equal a recount, also after lifting', () => {
  fc.assert(
    fc.property(arbitraryInstance(), (instance) => {
      const saturation = new Saturation(instance, instance.createTable());
      const { table } = saturation;
      const barred = (vertex) => Array.from({ length: 80 }).filter((_, colour) => !table.fits(vertex, colour)).length;
      const closed = allVertices(instance).map(barred);
      const placed = Array.from({ length: instance.size }, () => {
        const vertex = saturation.next();
        saturation.place(vertex, table.lowestFit(vertex));
        return vertex;
      });
      const lifted = placed.slice(instance.size >> 1).toReversed();
      for (const vertex of lifted) saturation.lift(vertex);
      for (const vertex of lifted) expect(saturation.lost[vertex]).toBe(barred(vertex) - closed[vertex]);
    }),
  );
});

test('no lower limit is above the true minimum', () => {
  fc.assert(
    fc.property(arbitraryInstance({ demands: 3, count: 2 }), (instance) => {
      expect(instance.lowerLimit()).toBeLessThanOrEqual(bruteForce(instance));
    }),
  );
});

test('a colouring of a reduced instance extends to the whole, with no more colours than it or k', () => {
  const removed = { lowDegree: 0, dominated: 0 };
  fc.assert(
    fc.property(arbitraryInstance(), fc.nat(8), (instance, colours) => {
      const reduction = finish(reduce(instance, colours, instance.graph !== undefined));
      const part = finish(colourBySaturation(instance.restrictTo(reduction.kept)));
      const whole = extend(reduction, part);
      expect(Math.min(...whole)).toBeGreaterThanOrEqual(0);
      expect(recount(instance, whole)).toBe(0);
      expect(countColours(whole)).toBeLessThanOrEqual(Math.max(colours, countColours(part)));
      removed.dominated += reduction.dominated;
      removed.lowDegree += reduction.setAside.length - reduction.dominated;
    }),
    { numRuns: 300 },
  );
  expect(Math.min(removed.dominated, removed.lowDegree)).toBeGreaterThan(20);
});
