import type { Page } from '@playwright/test';
import { expect } from './page.ts';

export interface Point {
  x: number;
  y: number;
}

export const canvas = (page: Page) => page.getByRole('application', { name: 'Network canvas' });

/** What Cytoscape is painting, with positions on the page. Each part of a link (strand, route, halo, tag) is an edge. */
export async function painted(page: Page) {
  const layer = page.locator('.__________cytoscape_container').first();
  return layer.evaluate((container: HTMLElement & { _cyreg }) => {
    const { left, top } = container.getBoundingClientRect();
    const onPage = ({ x, y }) => ({ x: left + x, y: top + y });
    const { cy } = container._cyreg;
    return {
      nodes: cy
        .nodes()
        .map((node) => ({ name: node.data('label'), classes: node.classes(), ...onPage(node.renderedPosition()) })),
      edges: cy.edges().map((edge) => ({
        ends: [edge.source().data('label'), edge.target().data('label')].sort().join('-'),
        part: edge.id().match(/^\D+/)[0],
        classes: edge.classes(),
        colour: edge.data('colour'),
        label: edge.data('label'),
        ...onPage(edge.renderedMidpoint()),
      })),
    };
  });
}

export const nodeNames = async (page: Page) => (await painted(page)).nodes.map(({ name }) => name).sort();

/** One entry for each strand, such as `['A-B', 'A-B', 'B-C']`. */
export const strands = async (page: Page) =>
  (await painted(page)).edges.flatMap(({ part, ends }) => (part === 'line' ? [ends] : [])).sort();

/** A place on the canvas, in pixels from its middle. */
export async function spot(page: Page, x: number, y: number): Promise<Point> {
  const box = (await canvas(page).boundingBox())!;
  return { x: Math.round(box.x + box.width / 2 + x), y: Math.round(box.y + box.height / 2 + y) };
}

export async function nodePoint(page: Page, name: string): Promise<Point> {
  await expect.poll(() => nodeNames(page)).toContain(name);
  const { x, y } = (await painted(page)).nodes.find((node) => node.name === name);
  return { x, y };
}

export async function linkPoint(page: Page, from: string, to: string): Promise<Point> {
  const [one, other] = [await nodePoint(page, from), await nodePoint(page, to)];
  return { x: (one.x + other.x) / 2, y: (one.y + other.y) / 2 };
}

const pointOf = async (page: Page, place: string | Point) =>
  typeof place === 'string' ? nodePoint(page, place) : place;

/** Clicks a node, given by name, or a point. */
export async function click(page: Page, place: string | Point, options?: Parameters<Page['mouse']['click']>[2]) {
  const { x, y } = await pointOf(page, place);
  await page.mouse.click(x, y, options);
}

export const doubleClick = (page: Page, place: string | Point) => click(page, place, { clickCount: 2 });

export const clickLink = async (page: Page, from: string, to: string) => click(page, await linkPoint(page, from, to));

/** Presses at one place and moves to another, leaving the button down. */
export async function startDrag(page: Page, from: string | Point, to: string | Point) {
  const [start, end] = [await pointOf(page, from), await pointOf(page, to)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 2 });
}

export async function drag(page: Page, from: string | Point, to: string | Point) {
  await startDrag(page, from, to);
  await page.mouse.up();
}

/** Hovers over a node, and gives the middle of the handle that appears. */
export async function handlePoint(page: Page, name: string): Promise<Point> {
  const { x, y } = await nodePoint(page, name);
  await page.mouse.move(x, y);
  const handle = page.locator('[data-handle]');
  await expect.poll(async () => Math.abs((await handle.boundingBox())!.x - x)).toBeLessThan(40);
  const box = (await handle.boundingBox())!;
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** Drags from a node's handle to another node, or to an empty point. */
export const drawLink = async (page: Page, from: string, to: string | Point) =>
  drag(page, await handlePoint(page, from), to);
