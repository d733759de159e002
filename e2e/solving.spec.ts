import { createDesign } from '../src/model/design.ts';
import { finland } from '../src/model/examples/finland.ts';
import { verifyPlan } from '../src/model/verify/verify.ts';
import { designOf } from '../src/testing/designs.ts';
import { expect, notices, openDesign, result, savedDesign, showTab, test } from './support/page.ts';

const button = (page, name) => page.getByRole('button', { name, exact: true });

const idle = (page) => expect(result(page)).toHaveAttribute('aria-busy', 'false');

async function solveWith(page, method) {
  await page.getByRole('combobox', { name: 'Method' }).selectOption(method);
  await button(page, 'Solve').click();
}

/** Starts annealing, which is slowed down to be watched, and waits until it has reported a plan. */
async function startWatching(page) {
  await solveWith(page, 'anneal');
  await expect(button(page, 'Stop')).toBeVisible();
  await expect(page.getByRole('slider', { name: 'Replay' })).toHaveAttribute('max', /\d\d/);
  // At the lowest speed it cannot end before the test has done with it.
  await page.getByRole('slider', { name: 'Speed' }).press('Home');
}

async function setFibres(page, fibres) {
  await showTab(page, 'Links');
  await page.getByRole('grid', { name: 'Links' }).getByRole('gridcell').first().click();
  const field = page.getByRole('spinbutton', { name: 'Fibres' });
  await field.fill(String(fibres));
  await field.press('Enter');
}

async function expectKeptPlan(page, method) {
  await expect(button(page, 'Solve')).toBeVisible();
  const { plan, ...design } = await savedDesign(page);
  expect(plan.madeBy.method).toBe(method);
  expect(verifyPlan(design, plan)).toEqual([]);
  await expect(result(page)).toContainText(`${plan.wavelengths} wavelengths`);
  return design;
}

test('an edit restarts a run, and Stop keeps its best plan', async ({ page }) => {
  await openDesign(page, finland());
  await showTab(page, 'Progress');
  await startWatching(page);
  await setFibres(page, 2);
  await button(page, 'Stop').click();
  expect((await expectKeptPlan(page, 'anneal')).links[0].fibres).toBe(2);
});

test('a crashed or killed worker is reported, the best plan is kept, and the next solve works', async ({ page }) => {
  await openDesign(page, finland());
  await showTab(page, 'Progress');
  const before = await savedDesign(page);
  const mishaps = [
    [
      'failed with "Uncaught Error: Out of memory"',
      () => void setTimeout(() => reportError(new Error('Out of memory'))),
    ],
    ['was ended', () => void setTimeout(() => self.close())],
  ];
  for (const [message, mishap] of mishaps) {
    await startWatching(page);
    await page
      .workers()
      .findLast((worker) => worker.url().includes('solver'))
      .evaluate(mishap);
    await expect(notices(page)).toContainText(`The solver crashed. Its worker ${message}`);
    await expect(notices(page)).toContainText('the best plan so far is kept');
    expect(await expectKeptPlan(page, 'anneal')).toMatchObject({ links: before.links, demands: before.demands });
  }
  await solveWith(page, 'dsatur');
  await expect(notices(page)).not.toContainText('crashed');
  await expectKeptPlan(page, 'dsatur');
});

test('the answer follows an edit, says what changed, and is undone with it', async ({ page }) => {
  await openDesign(page, designOf('A-B', 'A-B*4'));
  await expect(result(page)).toHaveText('4 wavelengths · optimal');
  await setFibres(page, 2);
  await expect(result(page)).toHaveText('2 wavelengths · optimal');
  await expect(page.getByRole('banner')).toContainText('4 → 2');
  await button(page, 'Undo').click();
  await expect(result(page)).toHaveText('4 wavelengths · optimal');
  await expect(button(page, 'Undo')).toBeDisabled();
});

test('HiGHS proves in the page that the square needs 3', async ({ page }) => {
  await openDesign(page, designOf('A-B B-C C-D D-A'));
  await solveWith(page, 'mip');
  await expectKeptPlan(page, 'mip');
  await expect(result(page)).toHaveText('3 wavelengths · optimal');
});

test('Solve explains an empty design, missing demands, an isolated node and what is blocked', async ({ page }) => {
  await openDesign(page, createDesign('Blank'));
  await button(page, 'Solve').click();
  await expect(notices(page)).toContainText('The design is empty, so there is nothing to solve.');

  await openDesign(page, { ...designOf('A-B B-C', 'A-D'), demands: [] });
  await idle(page);
  await button(page, 'Solve').click();
  await expect(result(page)).toHaveText('2 wavelengths · optimal · 3 blocked');
  await expect(notices(page)).toContainText('no demands, so it is solved as a full mesh of 6 lightpaths');
  await expect(notices(page)).toContainText('Node D is isolated');
  await expect(notices(page)).toContainText('3 lightpaths are blocked; the rest are carried. The first: No route');
  await expect(notices(page)).not.toContainText('is empty');
});
