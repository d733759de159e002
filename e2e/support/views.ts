import type { Locator, Page } from '@playwright/test';

export const DOCK = 'section[aria-label=Views]';

export const dock = (page: Page) => page.locator(DOCK);

export const wavelengthGrid = (page: Page) => page.getByRole('grid', { name: 'Wavelengths on each link' });

/** The pixels of the canvas inside `host` that have exactly this `#rrggbb`. */
function pixelsOf(host: Locator, colour: string) {
  return host.locator('canvas').evaluate(
    (canvas: HTMLCanvasElement, wanted) => {
      const { data, width } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const found = [];
      for (let at = 0; at < data.length; at += 4) {
        if (((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) === wanted) found.push(at / 4);
      }
      return { count: found.length, first: { x: found[0] % width, y: Math.floor(found[0] / width) } };
    },
    Number(colour.replace('#', '0x')),
  );
}

export async function countPixels(host: Locator, colour: string) {
  return (await pixelsOf(host, colour)).count;
}

/** A point just inside the topmost patch of the colour. */
export async function pointOfColour(host: Locator, colour: string) {
  const { x, y } = (await pixelsOf(host, colour)).first;
  return { x: x + 1, y: y + 2 };
}

export function pictureOf(host: Locator) {
  return host.locator('canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
}
