import { createDesign } from '../src/model/design.ts';
import { wavelengthColour } from '../src/model/presentation/wavelength-colour.ts';
import { crossCheck } from '../src/testing/data.ts';
import { designOf } from '../src/testing/designs.ts';
import {
  click,
  clickLink,
  doubleClick,
  drag,
  drawLink,
  nodeNames,
  nodePoint,
  painted,
  spot,
  strands,
} from './support/canvas.ts';
import {
  chooseFromMenu,
  expect,
  expectAccessible,
  inspector,
  openDesign,
  result,
  savedDesign,
  showTab,
  test,
} from './support/page.ts';

const hop = (link, wavelength) => ({ link, fibre: 1, wavelength });
const edgesOf = async (page, kind) => (await painted(page)).edges.filter(({ classes }) => classes.includes(kind));
const wavelengthTable = (page) => page.getByRole('grid', { name: 'Wavelengths on each link' });

test('a network is drawn, given fibres, solved, read, saved and opened again', async ({ page }) => {
  await openDesign(page, createDesign());
  await doubleClick(page, await spot(page, -200, 0));
  await drawLink(page, 'A', await spot(page, 0, 0));
  await drawLink(page, 'B', await spot(page, 200, 0));
  await expect(result(page)).toContainText('2 wavelengths · optimal');

  await clickLink(page, 'A', 'B');
  await inspector(page).getByRole('spinbutton', { name: 'Fibres', exact: true }).fill('2');
  await clickLink(page, 'B', 'C');
  await page.keyboard.press('+');
  await expect(result(page)).toContainText('1 wavelength · optimal');
  await page.getByRole('button', { name: 'Solve', exact: true }).click();
  await expect(result(page)).toHaveAttribute('aria-busy', 'false');
  await expect(wavelengthTable(page).getByRole('gridcell').filter({ hasText: '↔' })).toHaveCount(4);
  await expect(wavelengthTable(page).getByRole('gridcell').filter({ hasText: 'A ↔ C' })).toHaveCount(2);

  const saved = await savedDesign(page);
  expect(saved).toMatchObject({ links: [{ fibres: 2 }, { fibres: 2 }], plan: { wavelengths: 1 } });
  crossCheck(saved);
  await chooseFromMenu(page, 'Examples', /^Square/);
  await expect.poll(() => nodeNames(page)).toHaveLength(4);
  await page.getByLabel('Open file').setInputFiles({
    name: 'line.lightloom.json',
    mimeType: 'application/json',
    buffer: Buffer.from(JSON.stringify(saved)),
  });
  await expect.poll(() => strands(page)).toEqual(['A-B', 'A-B', 'B-C', 'B-C']);
  await expect(result(page)).toContainText('1 wavelength · optimal');
  expect(await savedDesign(page)).toEqual(saved);
});

test('a selected lightpath is lit in its colours, with its backup dashed, and parallel links stand apart', async ({
  page,
}) => {
  const design = designOf('A-B B-C A-D D-C C-E E-C', 'A-C');
  design.nodes[1].converter = true;
  design.nodes[3].y = 150;
  design.demands[0].protection = 'link';
  const lightpath = { demand: 'd1', hops: [hop('l1', 1), hop('l2', 2)], backup: [hop('l3', 3), hop('l4', 3)] };
  await openDesign(page, { ...design, plan: { wavelengths: 3, lightpaths: [lightpath], blocked: [] } });
  await showTab(page, 'Lightpaths');
  await page.getByRole('grid', { name: 'Lightpaths', exact: true }).getByRole('gridcell').first().click();

  await expect
    .poll(() => edgesOf(page, 'route'))
    .toMatchObject([
      { ends: 'A-B', colour: wavelengthColour(1), classes: ['route'] },
      { ends: 'B-C', colour: wavelengthColour(2), classes: ['route'] },
      { ends: 'A-D', colour: wavelengthColour(3), classes: ['route', 'dashed'] },
      { ends: 'C-D', colour: wavelengthColour(3), classes: ['route', 'dashed'] },
    ]);
  expect((await edgesOf(page, 'tag')).map(({ label }) => label).sort()).toEqual(['λ1', 'λ2', 'λ3']);
  await expect(page.getByRole('list', { name: 'Legend' })).toContainText('Converter');

  const parallels = await edgesOf(page, 'bowed');
  expect(Math.abs(parallels[0].y - parallels[1].y)).toBeGreaterThan(15);
  for (const parallel of parallels) {
    await click(page, parallel);
    expect(await edgesOf(page, 'halo')).toMatchObject([{ x: parallel.x, y: parallel.y }]);
  }
});

test('a bottleneck is marked, and a full link has a colour of its own', async ({ page }) => {
  const lightpaths = [
    { demand: 'd1', hops: [hop('l1', 1), hop('l2', 1), hop('l3', 1)] },
    { demand: 'd2', hops: [hop('l2', 2)] },
  ];
  const plan = { wavelengths: 2, lightpaths, blocked: [], bound: { value: 2, kind: 'prices', prices: { l2: 1 } } };
  await openDesign(page, { ...designOf('A-B B-C C-D', 'A-D B-C'), plan });
  await expect(page.getByRole('list', { name: 'Legend' })).toContainText('Bottleneck');
  await expect.poll(() => edgesOf(page, 'halo')).toMatchObject([{ ends: 'B-C' }]);
  const [left, middle, right] = (await painted(page)).edges.filter(({ part }) => part === 'line');
  expect(left.colour).toBe(right.colour);
  expect(middle.colour).not.toBe(left.colour);
});

test('NSFNET stands on a map, where a move changes coordinates and lengths; a layout leaves it and changes neither', async ({
  page,
}) => {
  await openDesign(page, createDesign());
  await chooseFromMenu(page, 'Examples', /^NSFNET/);
  const map = page.getByRole('img', { name: 'Outline map' });
  await expect(map).toBeVisible();
  const lengthOf = async () => (await edgesOf(page, 'tag')).find(({ ends }) => ends === 'Palo Alto-Seattle').label;
  const seattle = await nodePoint(page, 'Seattle');
  expect(await lengthOf()).toBe('1,131 km');
  // By its name, which is as good a grip as the node itself.
  await drag(page, { x: seattle.x - 10, y: seattle.y + 18 }, { x: seattle.x - 10, y: seattle.y + 78 });
  expect(await lengthOf()).toMatch(/^\d{3} km$/);
  const moved = await savedDesign(page);
  expect(moved.nodes[0].lat).toBeLessThan(46);

  await page.getByRole('button', { name: 'Lay out automatically' }).click();
  await expect(map).toBeHidden();
  expect(await savedDesign(page)).toMatchObject({
    links: moved.links,
    nodes: moved.nodes.map(({ lat, lon }) => ({ lat, lon })),
  });
  await chooseFromMenu(page, 'Edit', 'Place on the map');
  await expect(map).toBeVisible();
});

test('a generator refuses an impossible size, and makes a large network whose nodes can be dragged', async ({
  page,
}) => {
  await openDesign(page, createDesign());
  await chooseFromMenu(page, 'Examples', /^Generate/);
  const dialog = page.getByRole('dialog', { name: 'Generate a network' });
  async function enter(name, value) {
    await dialog.getByRole('spinbutton', { name }).fill(value);
    await page.keyboard.press('Enter');
  }
  await dialog.getByRole('radio', { name: 'Grid' }).click();
  await enter('Columns', '2000');
  await expect(dialog).toContainText('the limit is 5,000');
  await expect(dialog.getByRole('button', { name: 'Create' })).toBeDisabled();
  await expectAccessible(page, '[role=dialog]');
  await enter('Columns', '32');
  await enter('Rows', '20');
  await dialog.getByRole('button', { name: 'Create' }).click();

  const corner = await nodePoint(page, '1');
  await drag(page, corner, { x: corner.x - 30, y: corner.y });
  expect((await nodePoint(page, '1')).x).toBeCloseTo(corner.x - 30, -0.5);
  expect(await strands(page)).toHaveLength(1228);
});
