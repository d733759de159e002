import { readFile } from 'node:fs/promises';
import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import type { Design } from '../../src/model/design.ts';
import { encodeShareFragment } from '../../src/state/storage/share-link.ts';

export { expect };

/** Playwright's `test`, which also fails on an uncaught error, a broken security policy or a request to another host. */
export const test = base.extend<{ faults: string[] }>({
  // Filling the offline cache on every page load would only slow the tests that are not about it.
  serviceWorkers: 'block',
  faults: [
    async ({ context }, use) => {
      const faults: string[] = [];
      context.on('weberror', (error) => faults.push(`Uncaught: ${error.error().stack}`));
      context.on('console', (message) => {
        if (message.text().includes('Content Security Policy')) faults.push(message.text());
      });
      context.on('request', (request) => {
        const { protocol, hostname } = new URL(request.url());
        if (protocol.startsWith('http') && hostname !== '127.0.0.1') faults.push(`Request to ${request.url()}`);
      });
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

export const result = (page: Page) => page.getByRole('status', { name: 'Result' });

export const inspector = (page: Page) => page.getByRole('complementary', { name: 'Inspector' });

export const notices = (page: Page) => page.getByRole('region', { name: 'Notices' });

/** Loads the page with this design open, by way of a share link. */
export async function openDesign(page: Page, design: Design) {
  await page.goto(`./${encodeShareFragment(design)}`);
  await expect(page).toHaveTitle(`${design.name} – Lightloom`);
  await expect(page).not.toHaveURL(/#design/);
}

/** The open design, as File ▸ Save writes it. */
export async function savedDesign(page: Page): Promise<Design> {
  return JSON.parse((await downloadOf(page, () => chooseFromMenu(page, 'File', /^Save/))).bytes.toString());
}

export async function downloadOf(page: Page, start: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

export async function chooseFromMenu(page: Page, menu: string, item: string | RegExp) {
  const trigger = page.getByRole('banner').getByRole('button', { name: menu, exact: true });
  await trigger.click();
  await page
    .getByRole('menuitem', { name: item })
    .or(page.getByRole('menuitemcheckbox', { name: item }))
    .click();
  // The item runs in the task after the menu closes.
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
}

/** Opens a fold of the inspector, unless it is open. */
export async function unfold(page: Page, title: string) {
  const fold = inspector(page).getByRole('button', { name: title, exact: true });
  if ((await fold.getAttribute('aria-expanded')) === 'false') await fold.click();
}

export async function showTab(page: Page, name: string) {
  await page.getByRole('tab', { name, exact: true }).click();
}

/** Fails on a serious or critical axe finding, in the whole page or in the part that `selector` picks. */
export async function expectAccessible(page: Page, selector?: string) {
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
  const { violations } = await (selector ? axe.include(selector) : axe).analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 200)}`))).toEqual([]);
}
