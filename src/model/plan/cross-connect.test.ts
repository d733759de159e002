import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arbitraryDesign } from '../../testing/designs.ts';
import { plannedDesign } from '../../testing/planned-design.ts';
import { solved } from '../../testing/solved.ts';
import { crossConnectsAt } from './cross-connect.ts';
import { indexUsage } from './usage.ts';

test('a node lists what it adds, passes and converts, by wavelength', () => {
  const design = plannedDesign();
  const port = ({ link, fibre, wavelength, neighbour }) => `${neighbour} ${link}/${fibre} λ${wavelength}`;
  const entries = crossConnectsAt(design, indexUsage(design, design.plan.lightpaths), 'B');
  expect(entries.map((entry) => [entry.action, port(entry.incoming), port(entry.outgoing), entry.onBackup])).toEqual([
    ['pass-through', 'A l1/1 λ1', 'C l2/1 λ1', true],
    ['add/drop', 'A l1/2 λ1', 'A l1/2 λ1', false],
    ['convert', 'C l2/1 λ2', 'A l6/1 λ1', false],
    ['add/drop', 'A l1/1 λ2', 'A l1/1 λ2', false],
  ]);
});

test('light that follows the cross-connects from where it is added is dropped at its destination', async () => {
  await fc.assert(
    fc.asyncProperty(arbitraryDesign(), async (unsolved) => {
      const design = await solved({ ...unsolved, traffic: 'simplex' }, 50);
      const usage = indexUsage(design, design.plan.lightpaths);
      const at = (node) => crossConnectsAt(design, usage, node);
      const journeys = design.nodes.flatMap(({ id }) =>
        at(id)
          .filter(({ action }) => action === 'add')
          .map(({ outgoing }) => {
            let node = id;
            while (outgoing) {
              const arriving = JSON.stringify({ ...outgoing, neighbour: node });
              node = outgoing.neighbour;
              outgoing = at(node).find(({ incoming }) => JSON.stringify(incoming) === arriving).outgoing;
            }
            return `${id}>${node}`;
          }),
      );
      const wanted = design.demands.flatMap(({ from, to, count }) => Array(count).fill(`${from}>${to}`));
      expect(journeys.sort()).toEqual(wanted.sort());
    }),
    { numRuns: 25 },
  );
});
