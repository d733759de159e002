import { finland } from '../src/model/examples/finland.ts';
import { square } from '../src/model/examples/square.ts';
import { wavelengthColour } from '../src/model/presentation/wavelength-colour.ts';
import { designOf } from '../src/testing/designs.ts';
import { expect, expectAccessible, inspector, openDesign, result, savedDesign, showTab, test } from './support/page.ts';
import { countPixels, dock, DOCK, pointOfColour, wavelengthGrid } from './support/views.ts';

const HOSTILE = ['<b>x</b>', '__proto__', 'a,"b"'];
const [BOLD, PROTO, QUOTED] = HOSTILE;

const hop = (link, wavelength, fibre = 1) => ({ link, wavelength, fibre });

/** A triangle with a double link, a reserved wavelength, a locked lightpath and a protected one. */
function markedDesign() {
  const design = designOf('A-B*2 B-C A-C', 'A-B*2 A-C');
  design.nodes.forEach((node, index) => (node.name = HOSTILE[index]));
  design.links[2].reserved = [1];
  design.demands[1].protection = 'link';
  const lightpaths = [
    { demand: 'd1', hops: [hop('l1', 1)], locked: true },
    { demand: 'd1', hops: [hop('l1', 1, 2)] },
    { demand: 'd2', hops: [hop('l3', 2)], backup: [hop('l1', 2), hop('l2', 2)] },
  ];
  return { ...design, plan: { wavelengths: 2, lightpaths, blocked: [] } };
}

test('the table names the lightpath in each cell as plain text, and works by keyboard', async ({ page }) => {
  await openDesign(page, markedDesign());
  const grid = wavelengthGrid(page);
  const row = (name) => grid.getByRole('row').filter({ has: page.getByRole('rowheader', { name, exact: true }) });
  const [first, second] = [1, 2].map((fibre) => row(`${BOLD} – ${PROTO}, fibre ${fibre}`).getByRole('gridcell'));
  await expect(first).toHaveText(['3 of 4', `${BOLD} ↔ ${PROTO} #1`, `${BOLD} ↔ ${QUOTED}`]);
  await expect(first.nth(1)).toHaveAccessibleName(/\(locked\)$/);
  await expect(first.nth(2)).toHaveAccessibleName(/\(backup\)$/);
  await expect(second.nth(2)).toHaveAccessibleName('Free');
  await expect(row(`${BOLD} – ${QUOTED}`).getByRole('gridcell').nth(1)).toHaveAccessibleName('Reserved');
  await expect(grid.getByRole('columnheader', { name: 'λ2' })).toHaveAttribute('title', /191\.40 THz, 1566\.31 nm/);

  await grid.press('Enter');
  const list = inspector(page).getByRole('list', { name: 'Wavelengths' });
  await expect(list.getByRole('listitem')).toHaveText([
    `λ1 ${BOLD} ↔ ${PROTO} #1 (locked) fibre 1`,
    `λ1 ${BOLD} ↔ ${PROTO} #2 fibre 2`,
    `λ2 ${BOLD} ↔ ${QUOTED} (backup) fibre 1`,
  ]);
  for (const key of ['End', 'Enter']) await grid.press(key);
  await expect(grid.getByRole('gridcell', { selected: true })).toHaveCount(3);
  await expectAccessible(page, DOCK);
  for (const key of ['ArrowUp', 'Enter']) await grid.press(key);
  await expect(inspector(page)).toContainText('191.40 THz');
  await expect(
    inspector(page).getByRole('list', { name: 'Lightpaths on wavelength 2' }).getByRole('listitem'),
  ).toHaveText([`λ2 ${BOLD} ↔ ${QUOTED} 3 hops`]);

  await showTab(page, 'Conflict graph');
  await expect(dock(page)).toContainText('3 lightpaths · 3 edges · 3 soft');
  await page.getByRole('application', { name: 'Conflict graph' }).press('ArrowRight');
  await expect(dock(page).getByRole('note')).toContainText(`The 2 edges of ${BOLD} ↔ ${PROTO} #1 (λ1)`);
  await expect(page.locator('b', { hasText: /^x$/ })).toHaveCount(0);
});

test("the square's conflict graph is drawn whole, and a click selects a vertex or a cell's pair", async ({ page }) => {
  await openDesign(page, square());
  await expect(result(page)).toContainText('3 wavelengths');
  await showTab(page, 'Conflict graph');
  await expect(dock(page).getByRole('note')).toContainText('Every edge is drawn.');
  await expectAccessible(page, DOCK);

  const graph = page.getByRole('application', { name: 'Conflict graph' });
  await expect.poll(() => countPixels(graph, wavelengthColour(3))).toBeGreaterThan(100);
  await graph.click({ position: await pointOfColour(graph, wavelengthColour(3)) });
  await expect(dock(page).getByRole('note')).toContainText(/edges? of .* \(λ3\)/);
  await expect(inspector(page)).toContainText('λ3');

  await page.getByRole('radio', { name: 'Matrix' }).click();
  const matrix = page.getByRole('application', { name: 'Conflict matrix' });
  await expect.poll(() => countPixels(matrix, wavelengthColour(1))).toBeGreaterThan(100);
  await matrix.click({ position: { x: 240, y: 30 } });
  await expect(matrix).toContainText(/ and .*share /s);
  await expect(inspector(page)).toContainText('2 lightpaths');
});

test("Finland's views agree with its plan, share the selection, and say what they leave out", async ({ page }) => {
  await openDesign(page, finland());
  await expect(result(page)).toContainText('wavelengths');
  await expect(result(page)).toHaveAttribute('aria-busy', 'false');
  const { plan, demands, links } = await savedDesign(page);
  const highest = plan.wavelengths;
  const grid = wavelengthGrid(page);
  await expect(grid).toHaveAttribute('aria-rowcount', '52');
  expect(await grid.getByRole('gridcell').count()).toBeLessThan(600);

  await showTab(page, 'Conflict graph');
  const routes = plan.lightpaths.map(({ hops }) => hops.map(({ link }) => link));
  const edges = routes.flatMap((one, at) =>
    routes.slice(0, at).filter((other) => other.some((id) => one.includes(id))),
  );
  await expect(dock(page)).toContainText(`465 lightpaths · ${edges.length.toLocaleString('en-GB')} edges`);
  await expect(dock(page).getByRole('note')).toContainText(/only .* edges of the busiest link/);

  const graph = page.getByRole('application', { name: 'Conflict graph' });
  await graph.hover({ position: { x: 2, y: 2 } });
  await page.mouse.wheel(0, -600);
  await page.getByRole('button', { name: 'Whole graph' }).click();
  await expect(page.getByRole('button', { name: 'Whole graph' })).toBeDisabled();
  for (const key of ['ArrowRight', 'ArrowLeft']) await graph.press(key);

  await showTab(page, 'Wavelengths');
  const last = plan.lightpaths.findLast(({ hops }) => hops[0].wavelength === highest);
  const { from, to } = demands.find(({ id }) => id === last.demand);
  const selected = grid.getByRole('gridcell', { selected: true }).first();
  await expect(selected).toHaveText(`${from} ↔ ${to}`);
  await expect(selected).toBeInViewport();
  await expect(grid.getByRole('columnheader', { name: `λ${highest}` })).toBeInViewport();
  await grid.press('Control+End');
  await expect(grid.getByRole('rowheader').last()).toHaveText(`${links.at(-1).from} – ${links.at(-1).to}`);
  await expect(grid.getByRole('rowheader').last()).toBeInViewport();

  await grid.press('Escape');
  await page.getByRole('radio', { name: 'Compact' }).click();
  const picture = dock(page).getByRole('img');
  await expect.poll(() => countPixels(picture, wavelengthColour(highest))).toBeGreaterThan(0);
  await picture.click({ position: await pointOfColour(picture, wavelengthColour(highest)) });
  await expect(inspector(page)).toContainText(`λ${highest}`);
});

test('the table follows an edit, and without a new plan shows nothing of the old one', async ({ page }) => {
  await openDesign(page, designOf('A-B', 'A-B*2'));
  const grid = wavelengthGrid(page);
  await expect(grid.getByRole('gridcell')).toHaveText(['2 of 2', /#/, /#/]);
  await grid.getByRole('rowheader').click();
  const fibres = page.getByRole('spinbutton', { name: 'Fibres' });
  await fibres.press('ArrowUp');
  await expect(grid.getByRole('rowheader')).toHaveText(['A – B fibre 1', 'A – B fibre 2']);
  await expect(grid.getByRole('gridcell')).toHaveText(['2 of 2', /#/, '', /#/]);

  await page.getByRole('button', { name: 'Parameters' }).click();
  await page.getByRole('checkbox', { name: /after each edit/ }).uncheck();
  await page.keyboard.press('Escape');
  await fibres.press('ArrowUp');
  await expect(dock(page)).toContainText('No plan. Press Solve');
  await expect(grid.getByRole('gridcell', { name: 'No plan' })).toHaveCount(3);
  await expect(grid).not.toContainText('#');
});
