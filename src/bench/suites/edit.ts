import type { Page } from '@playwright/test';
import { withSite } from '../page.ts';
import { median, startTable } from '../suite.ts';

const LINKS_EDITED = 5;

/** In the page: milliseconds from the next Enter to the first picture after a new verified plan. */
function timeToPlan(result: Element): { milliseconds: Promise<number> } {
  let pressedAt = 0;
  addEventListener('keydown', (event) => (pressedAt = event.timeStamp), { capture: true, once: true });
  const milliseconds = new Promise<number>((resolve) => {
    const observer = new MutationObserver(() => {
      if (!result.textContent.includes('wavelengths')) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - pressedAt)));
    });
    observer.observe(result, { characterData: true, childList: true, subtree: true });
  });
  return { milliseconds };
}

async function timeEdit(page: Page, fibres: number): Promise<number> {
  const result = page.getByRole('status', { name: 'Result' });
  await result.and(page.locator('[aria-busy=false]', { hasText: 'wavelengths' })).waitFor();
  const field = page.getByRole('spinbutton', { name: 'Fibres' });
  await field.fill(String(fibres));
  const timing = await result.evaluateHandle(timeToPlan);
  await field.press('Enter');
  return Math.round(await timing.evaluate(({ milliseconds }) => milliseconds));
}

/** `npm run bench -- edit`: on Finland, from changing a link's fibres to a new valid plan on screen. */
export default async function edit(): Promise<void> {
  await withSite(async (site) => {
    const page = await site.open();
    const times = { 'Add a fibre': [] as number[], 'Remove it': [] as number[] };
    for (let row = 0; row < LINKS_EDITED; row++) {
      await page.getByRole('tab', { name: 'Links', exact: true }).click();
      const rows = page.getByRole('grid', { name: 'Links' }).getByRole('row');
      await rows
        .nth(row + 1)
        .getByRole('gridcell')
        .first()
        .click();
      await page.getByRole('tab', { name: 'Wavelengths', exact: true }).click();
      times['Add a fibre'].push(await timeEdit(page, 2));
      times['Remove it'].push(await timeEdit(page, 1));
    }
    const printRow = startTable(['Edit       ', 'Median ms', 'Longest ms']);
    for (const [name, measured] of Object.entries(times)) printRow(name, median(measured), Math.max(...measured));
  });
}
