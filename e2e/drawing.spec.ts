import { createDesign } from '../src/model/design.ts';
import { square } from '../src/model/examples/square.ts';
import {
  canvas,
  click,
  clickLink,
  doubleClick,
  drag,
  drawLink,
  handlePoint,
  linkPoint,
  nodeNames,
  nodePoint,
  painted,
  spot,
  startDrag,
  strands,
} from './support/canvas.ts';
import { expect, expectAccessible, notices, openDesign, result, savedDesign, test } from './support/page.ts';

const SQUARE = ['A-B', 'A-D', 'B-C', 'C-D'];

const chosenNodes = async (page) =>
  (await painted(page)).nodes.flatMap(({ name, classes }) => (classes.includes('chosen') ? [name] : []));
const expectStrands = (page, wanted) => expect.poll(() => strands(page)).toEqual(wanted.toSorted());
const expectNodes = (page, wanted) => expect.poll(() => nodeNames(page)).toEqual(wanted);
const expectAt = (page, name, { x, y }) =>
  expect.poll(() => nodePoint(page, name)).toEqual({ x: expect.closeTo(x, -0.5), y: expect.closeTo(y, -0.5) });
const shifted = (point, x, y) => ({ x: point.x + x, y: point.y + y });
const undo = (page) => page.keyboard.press('ControlOrMeta+z');

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

test('a ring of six with one double-fibre link is drawn and solved in eight gestures', async ({ page }) => {
  await openDesign(page, createDesign());
  await expect(page.getByText('Double-click anywhere to add a node')).toBeVisible();
  const corner = (at) => spot(page, 140 * Math.sin((at * Math.PI) / 3), -140 * Math.cos((at * Math.PI) / 3));

  await doubleClick(page, await corner(0));
  for (const [at, from] of [...'ABCDE'].entries()) await drawLink(page, from, await corner(at + 1));
  await drawLink(page, 'F', 'A');
  await drawLink(page, 'A', 'B');

  await expectStrands(page, ['A-B', 'A-B', 'B-C', 'C-D', 'D-E', 'E-F', 'A-F']);
  await expect(result(page)).toContainText('5 wavelengths · optimal');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expectAccessible(page);
  for (let gesture = 0; gesture < 8; gesture++) await undo(page);
  await expectNodes(page, []);
  await expect(page.getByRole('button', { name: 'Undo', exact: true })).toBeDisabled();
});

test('the node and link tools draw by click and drag, and Escape backs out', async ({ page }) => {
  await openDesign(page, createDesign());
  await press(page, 'n');
  await click(page, await spot(page, -150, 0));
  await click(page, await spot(page, 150, 0));
  await page.getByRole('button', { name: 'Link tool' }).click();
  await drag(page, 'A', 'B');
  await click(page, 'B');
  await click(page, await spot(page, 150, 120));
  await expectStrands(page, ['A-B', 'B-C']);

  await startDrag(page, 'C', 'A');
  await press(page, 'Escape');
  await page.mouse.up();
  await press(page, 'Escape');
  await expect(page.getByRole('button', { name: 'Select tool' })).toHaveAttribute('aria-pressed', 'true');
  await drag(page, await handlePoint(page, 'A'), 'A');
  await expectStrands(page, ['A-B', 'B-C']);

  await drawLink(page, 'A', await linkPoint(page, 'A', 'B'));
  await press(page, 'n');
  await clickLink(page, 'A', 'B');
  await expectStrands(page, ['A-D', 'A-D', 'B-D', 'B-D', 'B-C']);
  await press(page, 'v');
  await doubleClick(page, await spot(page, -150, 120));
  await expectNodes(page, ['A', 'B', 'C', 'D', 'E']);
});

test('fibres and names are changed in place, and no shortcut fires while typing', async ({ page }) => {
  await openDesign(page, square());
  await clickLink(page, 'A', 'B');
  await press(page, '+', '+', '-');
  await expectStrands(page, [...SQUARE, 'A-B']);
  await press(page, '0');
  expect((await painted(page)).edges).toContainEqual(expect.objectContaining({ ends: 'A-B', classes: ['dashed'] }));
  await doubleClick(page, await linkPoint(page, 'A', 'B'));
  await press(page, '1', '2', 'Enter');
  expect((await painted(page)).edges).toContainEqual(expect.objectContaining({ ends: 'A-B', label: '×12' }));
  await press(page, 'Enter', 'x', 'Enter');
  await expect(notices(page)).toContainText('Enter a whole number from 0 to 1,000.');

  await doubleClick(page, 'A');
  await page.keyboard.type('<b>Lahti</b> 3\n');
  await click(page, 'B');
  await press(page, 'F2', 'h', 'Escape', 'Enter', 'n');
  await click(page, await spot(page, 250, 0));
  await expectNodes(page, ['<b>Lahti</b> 3', 'C', 'D', 'n']);
});

test('nodes are selected, moved, nudged and deleted, one undo step each, and a move keeps the plan', async ({
  page,
}) => {
  await openDesign(page, square());
  await expect(result(page)).toContainText('3 wavelengths');
  await expect(result(page)).toHaveAttribute('aria-busy', 'false');
  const { plan } = await savedDesign(page);
  const [a, b] = [await nodePoint(page, 'A'), await nodePoint(page, 'B')];

  await drag(page, shifted(a, -50, -40), shifted(b, 40, 40));
  expect(await chosenNodes(page)).toEqual(['A', 'B']);
  await drag(page, 'A', shifted(a, 31, 23));
  await expectAt(page, 'B', shifted(b, 31, 23));
  expect((await savedDesign(page)).plan).toEqual(plan);
  await undo(page);
  await expectAt(page, 'A', a);

  await startDrag(page, 'A', shifted(a, 60, 60));
  await press(page, 'Escape');
  await page.mouse.up();
  await expectAt(page, 'A', a);

  await page.keyboard.down('Shift');
  await click(page, 'B');
  await click(page, 'C');
  await page.keyboard.up('Shift');
  expect(await chosenNodes(page)).toEqual(['A', 'C']);
  for (let repeat = 0; repeat < 3; repeat++) await page.keyboard.down('ArrowRight');
  await page.keyboard.up('ArrowRight');
  await press(page, 'Shift+ArrowDown', 'ArrowLeft', 'ControlOrMeta+z', 'g');
  await drag(page, 'B', shifted(b, 45, 0));
  expect((await savedDesign(page)).nodes.map(({ x, y }) => `${x},${y}`)).toEqual([
    '12,20',
    '240,0',
    '212,220',
    '0,200',
  ]);

  await click(page, 'A');
  await press(page, 'Delete');
  await expectStrands(page, ['B-C', 'C-D']);
  await press(page, 'ControlOrMeta+a', 'Backspace');
  await expectNodes(page, []);
  await press(page, 'ControlOrMeta+z', 'ControlOrMeta+z', 'ControlOrMeta+Shift+z');
  await expectNodes(page, ['B', 'C', 'D']);
});

test('the view pans, zooms about the pointer, fits, and follows a resize', async ({ page }) => {
  await openDesign(page, square());
  const [a, b] = [await nodePoint(page, 'A'), await nodePoint(page, 'B')];
  await page.keyboard.down('Space');
  await drag(page, a, shifted(a, 40, 0));
  await page.keyboard.up('Space');
  await press(page, 'h');
  await drag(page, a, shifted(a, 0, 30));
  await expectAt(page, 'B', shifted(b, 40, 30));

  await page.mouse.move(a.x + 40, a.y + 30);
  await page.mouse.wheel(0, -100);
  await expect.poll(async () => (await nodePoint(page, 'B')).x).toBeGreaterThan(b.x + 80);
  await expectAt(page, 'A', shifted(a, 40, 30));
  await page.getByRole('button', { name: 'Zoom out' }).click();
  await press(page, 'Shift+Digit1');
  await expectAt(page, 'B', b);

  await page.setViewportSize({ width: 768, height: 560 });
  await expect(async () => {
    const [box, c] = [await canvas(page).boundingBox(), await nodePoint(page, 'C')];
    expect(Math.min(box.x + box.width - c.x, box.y + box.height - c.y)).toBeGreaterThan(20);
  }).toPass();
});

test('copy, cut, paste and duplicate work by key and by right-click, and a damaged copy is refused', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await openDesign(page, square());
  await clickLink(page, 'A', 'B');
  await press(page, 'ControlOrMeta+c');
  await expect.poll(clipboard).toContain('"format":"lightloom-clipboard"');
  const place = await spot(page, 0, 0);
  await page.mouse.move(place.x, place.y);
  await press(page, 'ControlOrMeta+v');
  await expectStrands(page, [...SQUARE, 'A 2-B 2']);
  await press(page, 'ControlOrMeta+d');
  await expectStrands(page, [...SQUARE, 'A 2-B 2', 'A 3-B 3']);
  await press(page, 'ControlOrMeta+x');
  await expectStrands(page, [...SQUARE, 'A 2-B 2']);

  async function chooseAt(where, name) {
    await click(page, where, { button: 'right' });
    await page.getByRole('menuitem', { name }).click();
  }
  await chooseAt(await spot(page, 300, 60), 'Paste');
  await expectStrands(page, [...SQUARE, 'A 2-B 2', 'A 3-B 3']);
  await chooseAt(await linkPoint(page, 'C', 'D'), 'Add a fibre');
  await expectStrands(page, [...SQUARE, 'A 2-B 2', 'A 3-B 3', 'C-D']);
  await chooseAt('D', 'Rename');
  await expect(page.getByRole('textbox', { name: 'Node name' })).toBeFocused();
  await press(page, 'Escape');

  const damaged = (await clipboard()).replace(/"from":"\w+"/, '"from":"nowhere"');
  await page.evaluate((text) => navigator.clipboard.writeText(text), damaged);
  await press(page, 'ControlOrMeta+v');
  await expect(notices(page)).toContainText(/Nothing was pasted.*nowhere/);
  expect(await nodeNames(page)).toHaveLength(8);
});

test('a network is drawn by keyboard alone, and each step is spoken', async ({ page }) => {
  await openDesign(page, createDesign());
  await canvas(page).focus();
  await press(page, 'a', 'a', 'a', 'c', ',');
  await expect(page.getByText('Drawing a link from C. Node B, with no links.')).toHaveAttribute('aria-live', 'polite');
  await press(page, 'Enter', '2');
  await expect(page.getByText('Link C – B, 2 fibres.')).toBeAttached();
  await press(page, '.', 'c', '.', 'c');
  await expectStrands(page, ['A-B', 'B-C', 'B-C']);
  await expect(canvas(page)).toHaveAccessibleDescription(/^3 nodes and 2 links/);
});

test.describe('by touch', () => {
  test.use({ hasTouch: true });

  test('fingers tap, drag, link, pinch and long-press', async ({ page, context }) => {
    await openDesign(page, square());
    const session = await context.newCDPSession(page);
    // The events carry their own clock, so that a slow machine cannot turn a double tap into two taps.
    let timestamp = Date.now() / 1000;
    const touch = (type, ...touchPoints) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp: (timestamp += 0.05) });
    const tap = (point) => Promise.all([touch('touchStart', point), touch('touchEnd')]);
    const swipe = (from, to) =>
      Promise.all([touch('touchStart', ...from), touch('touchMove', ...to), touch('touchEnd')]);
    const [a, b, empty] = [await nodePoint(page, 'A'), await nodePoint(page, 'B'), await spot(page, -280, 0)];

    await tap(a);
    await expect.poll(() => chosenNodes(page)).toEqual(['A']);
    await swipe([shifted(a, 25, 0)], [await nodePoint(page, 'C')]);
    await expectStrands(page, [...SQUARE, 'A-C']);
    await swipe([b], [shifted(b, 50, 0)]);
    await swipe([empty], [shifted(empty, 0, 30)]);
    await expectAt(page, 'B', shifted(b, 50, 30));

    await Promise.all([tap(empty), tap(empty)]);
    await expectAt(page, 'E', empty);
    await swipe([shifted(empty, -60, 0), shifted(empty, 60, 0)], [shifted(empty, -30, 0), shifted(empty, 30, 0)]);
    await expect(page.getByRole('group', { name: 'Zoom' })).toContainText('60%');
    await expectAt(page, 'E', empty);

    await touch('touchStart', await nodePoint(page, 'D'));
    await expect(page.getByRole('menuitem', { name: 'Delete' })).toBeVisible();
    await touch('touchEnd');
    await page.getByRole('menuitem', { name: 'Delete' }).tap();
    await expectNodes(page, ['A', 'B', 'C', 'E']);
  });
});
