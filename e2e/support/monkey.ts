import type { Page } from '@playwright/test';
import type { Random } from '../../src/model/random.ts';
import { canvas, painted } from './canvas.ts';

const INSPECTOR = '[aria-label=Inspector]';
const NUMBERS = ['1', '2', '2', '3', '4', '0', '', '-1', '1.5', '1001', '1e9', 'x'];
const WORDS = ['A', 'B', 'C', 'Oulu', '=1+1', '<b>x</b>', '__proto__', 'link', '1-3', ' '];
const TABLES = ['Nodes', 'Links', 'Demands', 'Lightpaths'];

/**
 * A user who clicks and types at random. It uses the bare mouse and keyboard and waits for nothing, so a step may miss,
 * or land on something that has just appeared, as a hasty user's would.
 */
export function monkeyOn(page: Page, random: Random) {
  const oneOf = <Choice>(...choices: Choice[]) => choices[random.below(choices.length)];

  async function press(...keys: string[]) {
    for (const key of keys) await page.keyboard.press(key);
  }

  /** Clicks one of the elements that match, if any does. */
  async function clickAny(selector: string) {
    const point = await page.evaluate(
      ([wanted, share]) => {
        const all = [...document.querySelectorAll(wanted)].filter((element) => element.checkVisibility());
        const chosen = all[Math.floor(share * all.length)];
        chosen?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
        const box = chosen?.getBoundingClientRect();
        return box && { x: box.x + box.width / 2, y: box.y + box.height / 2 };
      },
      [selector, random.fraction()] as const,
    );
    if (point) await page.mouse.click(point.x, point.y);
    return point !== undefined;
  }

  async function fill(text: string) {
    await page.keyboard.insertText(text);
    await press(oneOf('Enter', 'Enter', 'Tab'));
  }

  async function emptyPlace() {
    const { x, y, width, height } = await canvas(page).evaluate((element) => element.getBoundingClientRect().toJSON());
    return { x: x + width * (0.25 + random.fraction() / 2), y: y + height * (0.2 + random.fraction() / 2) };
  }

  async function placeOf(kind: 'nodes' | 'edges') {
    // A link between nodes that overlap has no middle.
    return oneOf(...(await painted(page))[kind].filter(({ x, y }) => Number.isFinite(x + y))) ?? emptyPlace();
  }

  async function pick(kind: 'nodes' | 'edges') {
    const { x, y } = await placeOf(kind);
    await page.mouse.click(x, y);
  }

  async function drag(from, to) {
    await page.mouse.move(from.x, from.y);
    await page.mouse.down();
    await page.mouse.move(to.x, to.y, { steps: 2 });
    await page.mouse.up();
  }

  const showTab = (name: string) =>
    page.getByRole('tab', { name, exact: true, includeHidden: true }).first().dispatchEvent('mousedown');

  const onCanvas = {
    async addNode() {
      const { x, y } = await emptyPlace();
      await page.mouse.dblclick(x, y);
    },
    async addLink() {
      await pick('nodes');
      await press('l');
      await drag(
        await placeOf('nodes'),
        await oneOf(
          emptyPlace,
          () => placeOf('nodes'),
          () => placeOf('nodes'),
        )(),
      );
      await press('v');
    },
    move: async () => drag(await placeOf('nodes'), await emptyPlace()),
    async nodeKey() {
      await pick('nodes');
      await press(oneOf('Delete', 'ControlOrMeta+d', 'ArrowLeft', 'Shift+L', 'Shift+1'));
    },
    async linkKey() {
      await pick('edges');
      await press(oneOf('Delete', '+', '+', '-', '0', '3'));
    },
    async rename() {
      await pick('nodes');
      await press('F2');
      await fill(oneOf(...WORDS));
    },
  };

  const inInspector = {
    async type() {
      await oneOf(
        () => pick('nodes'),
        () => pick('edges'),
        () => press('Escape'),
      )();
      if (!(await clickAny(`${INSPECTOR} input:is([role=spinbutton], [type=text]):enabled`))) return;
      await press('ControlOrMeta+a');
      await fill(oneOf(...NUMBERS));
    },
    click: () => clickAny(`${INSPECTOR} :is(button, summary, [type=checkbox], [type=radio]):not(:disabled)`),
  };

  const inDock = {
    async cell() {
      if (random.below(2) || !(await clickAny('[role=gridcell]'))) await showTab(oneOf(...TABLES));
      if (!(await clickAny('[role=gridcell]'))) return;
      await press('F2');
      await fill(oneOf(...NUMBERS, ...WORDS));
    },
    async deleteRow() {
      if (await clickAny('[role=gridcell]')) await press('Shift+Space', 'Delete');
    },
    async lock() {
      await showTab('Lightpaths');
      if (await clickAny('[role=gridcell]')) await inInspector.click();
    },
    button: () => clickAny('[role=tabpanel] button:enabled'),
    look: () => clickAny('[role=tab]'),
  };

  return { oneOf, press, clickAny, edits: { ...onCanvas, ...inInspector, ...inDock } };
}
