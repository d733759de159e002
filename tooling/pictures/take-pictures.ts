import { writeFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { doubleClick, handlePoint, spot, type Point } from '../../e2e/support/canvas.ts';
import { chooseFromMenu, expect, inspector, result, test } from '../../e2e/support/page.ts';
import { encodeAnimation, type Still } from './animation.ts';

const RING_NAMES = [...'ABCDEFG'];
const RING_RADIUS = { x: 210, y: 125 };
const DRAG_STEPS = 3;
const ANNEALING_STILLS = 36;
const MOST_BYTES = 1_500_000;

test('the screenshot of the designer', async ({ page }) => {
  await page.goto('./');
  await expect(result(page)).toHaveText('46 wavelengths · optimal');
  await page.getByRole('button', { name: 'Hide this hint' }).click();
  await page.getByRole('button', { name: 'side by side' }).click();
  await page.getByRole('combobox', { name: 'Second view' }).selectOption('Conflict graph');
  await expect(page.getByRole('region', { name: 'Second view' })).toContainText('edges');
  await page.mouse.move(0, 0);
  await page.waitForTimeout(1000);
  await page.screenshot({ path: 'docs/images/designer.png' });
});

test('the animation of drawing a ring and annealing it', async ({ page }) => {
  const stills: Still[] = [];
  const hold = async (milliseconds: number): Promise<void> =>
    void stills.push({ png: await page.screenshot(), milliseconds });
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto('./');
  await chooseFromMenu(page, 'File', 'New design');
  await expect(result(page)).toHaveText('Nothing to solve yet');
  await drawRing(page, hold);
  await expect(result(page)).toHaveText(/optimal/);
  await page.keyboard.press('Escape');
  await hold(1600);

  const watch = inspector(page).getByRole('button', { name: 'Watch annealing' });
  await watch.hover();
  await hold(600);
  await watch.click();
  await expect(page.getByRole('region', { name: 'Second view' })).toContainText('Temperature');
  const run: Buffer[] = [];
  while ((await result(page).getAttribute('aria-busy')) === 'true') run.push(await page.screenshot());
  // However fast this machine takes screenshots, the run is shown in about as many.
  const stride = Math.ceil(run.length / ANNEALING_STILLS);
  const shown = run.filter((_, index) => index % stride === 0);
  // Little moves once it has cooled.
  stills.push(...shown.map((png, index) => ({ png, milliseconds: index < shown.length / 2 ? 300 : 90 })));
  await page.waitForTimeout(800);
  await hold(2500);

  const animation = encodeAnimation(stills);
  expect(animation.length).toBeLessThan(MOST_BYTES);
  await writeFile('docs/images/drawing-and-annealing.gif', animation);
});

async function drawRing(page: Page, hold: (milliseconds: number) => Promise<void>): Promise<void> {
  const places: Point[] = [];
  for (const index of RING_NAMES.keys()) {
    const angle = (2 * Math.PI * index) / RING_NAMES.length;
    places.push(await spot(page, RING_RADIUS.x * Math.sin(angle), -RING_RADIUS.y * Math.cos(angle)));
  }
  await doubleClick(page, places[0]);
  for (const [index, name] of RING_NAMES.entries()) {
    const [from, to] = [await handlePoint(page, name), places[(index + 1) % places.length]];
    await hold(index === 0 ? 700 : 260);
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    for (let step = 1; step <= DRAG_STEPS; step++) {
      const share = step / DRAG_STEPS;
      await page.mouse.move(from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share);
      await hold(110);
    }
    await page.mouse.up();
    await expect(result(page)).toHaveText(/optimal/);
  }
}
