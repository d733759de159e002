import type { Page } from '@playwright/test';
import { designOf } from '../src/testing/designs.ts';
import { canvas, doubleClick, drawLink, spot } from './support/canvas.ts';
import {
  chooseFromMenu,
  expect,
  expectAccessible,
  inspector,
  openDesign,
  result,
  showTab,
  test,
} from './support/page.ts';
import { dock, wavelengthGrid } from './support/views.ts';

const button = (page: Page, name: string) => page.getByRole('button', { name });

async function find(page: Page, query: string) {
  await page.keyboard.press('Control+k');
  await page.getByRole('combobox', { name: 'What to find' }).fill(query);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog', { name: 'Find anything' })).toBeHidden();
}

test('the palette finds circuits, links, nodes, views, commands and examples', async ({ page }) => {
  const design = designOf('Malmö-Lund Lund-Ystad', 'Malmö-Ystad');
  await openDesign(page, { ...design, demands: [{ ...design.demands[0], name: 'Bank' }] });
  await expect(result(page)).toHaveText('1 wavelength · optimal');
  const heading = inspector(page).getByRole('heading', { level: 2 });
  await find(page, 'bank');
  await expect(heading).toHaveText('Demand Bank');
  await find(page, 'lund malmo');
  await expect(heading).toHaveText('Link Malmö – Lund');
  await expect(canvas(page)).toBeFocused();
  await find(page, 'lund');
  await expect(heading).toHaveText('Node Lund');
  await find(page, 'matrices');
  await expect(page.getByRole('tabpanel', { name: 'Matrices' })).toBeVisible();
  await button(page, 'Remove this tab').click();
  await expect(page.getByRole('tab', { name: 'Matrices' })).toBeHidden();
  await find(page, 'dark');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await find(page, 'finland');
  await expect(page).toHaveTitle('Finland – Lightloom');

  await button(page, 'Find anything').click();
  await page.getByRole('combobox', { name: 'What to find' }).press('ArrowDown');
  await expect(page.getByRole('listbox').getByRole('option').nth(1)).toHaveAttribute('aria-selected', 'true');
  await expectAccessible(page, '[role=dialog]');
  await page.keyboard.type('qqq');
  await expect(page.getByRole('dialog')).toContainText('Nothing has that name.');
});

test('on a small laptop, what is blocked and its remedy are in sight, and a view can fill the window', async ({
  page,
}) => {
  await page.setViewportSize({ width: 1366, height: 680 });
  await openDesign(page, designOf('A-B B-C C-D D-E', undefined, { channels: 2 }));
  await expect(inspector(page).getByRole('heading', { name: /blocked lightpaths/ })).toBeInViewport();
  await expect(button(page, 'Where should fibres go?')).toBeInViewport({ ratio: 1 });
  expect((await inspector(page).boundingBox()).height).toBeGreaterThan(620);

  await button(page, 'Fill the window').click();
  await expect(canvas(page)).toBeHidden();
  await expect(wavelengthGrid(page)).toBeVisible();
  expect(await dock(page).boundingBox()).toMatchObject({ x: 0, width: 1366 });
  expect((await dock(page).boundingBox()).height).toBeGreaterThan(620);
  await page.keyboard.press('Shift+F');
  await expect(canvas(page)).toBeVisible();
});

test('nodes placed before their links are no mistake', async ({ page }) => {
  await openDesign(page, designOf('A-B'));
  await chooseFromMenu(page, 'File', 'New design');
  for (const x of [-180, -60, 60, 180]) await doubleClick(page, await spot(page, x, 0));
  await page.keyboard.press('Escape');
  await expect(inspector(page)).toContainText(/4.nodes.*Now link the nodes/);
  await expect(result(page)).toHaveText('No links yet');
  await drawLink(page, 'A', 'B');
  await expect(result(page)).toContainText('1 wavelength');
  await expect(result(page)).toHaveAttribute('data-tone', 'none');
  await expect(inspector(page)).not.toContainText(/blocked|isolated/);
});

test('a phone shows the result, Solve, the map and the plan, and each view in turn', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await openDesign(page, designOf('A-B B-C C-A', undefined, { name: 'A design with a very long name indeed' }));
  await expect(result(page)).toHaveText('1 wavelength · optimal');
  for (const control of [result(page), ...(await page.getByRole('banner').getByRole('button').all())]) {
    await expect(control).toBeInViewport({ ratio: 1 });
  }
  const [map, side] = [await canvas(page).boundingBox(), await inspector(page).boundingBox()];
  expect(map.width).toBe(360);
  expect(side.y).toBeGreaterThan(map.y + map.height);
  await expect(inspector(page).getByText('Lower bound')).toBeInViewport();

  await showTab(page, 'Wavelengths');
  await expect(wavelengthGrid(page)).toBeInViewport();
  await expectAccessible(page);
  await button(page, 'Hide the views').click();
  await expect(canvas(page)).toBeVisible();
  await chooseFromMenu(page, 'Menu', 'Share link');
  await expect(page.getByRole('dialog')).toContainText('Nothing is uploaded');
  await expect(page.getByRole('dialog')).not.toContainText('may cut');
});

test('a long share link says that mail or chat may cut it', async ({ page }) => {
  await page.goto('./');
  await expect(result(page)).toHaveText('46 wavelengths · optimal');
  await chooseFromMenu(page, 'File', 'Share link');
  await expect(page.getByRole('dialog')).toContainText('mail or chat may cut');
});
