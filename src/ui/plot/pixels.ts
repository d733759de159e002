/** Masks that make a pixel faint, or half as strong. */
export const FADED = 0x40ffffff;
export const HALF = 0x88ffffff;

function componentsOf(colour: string): number[] {
  return [1, 3, 5].map((start) => parseInt(colour.slice(start, start + 2), 16));
}

/** `#rrggbb` as one opaque pixel of an ImageData, whose bytes run from red to alpha. */
export function pixelOf(colour: string): number {
  const [red, green, blue] = componentsOf(colour);
  return (0xff << 24) | (blue << 16) | (green << 8) | red;
}

/** `base` with a share of `added`, both `#rrggbb`. */
export function mixColours(base: string, added: string, share: number): string {
  const to = componentsOf(added);
  return `rgb(${componentsOf(base).map((from, index) => Math.round(from + share * (to[index] - from)))})`;
}

/** A picture that is filled pixel by pixel and then stretched: far quicker than a rectangle for each of many cells. */
export function paintPixels(width: number, height: number, fill: (pixels: Int32Array) => void): OffscreenCanvas {
  const image = new ImageData(width, height);
  fill(new Int32Array(image.data.buffer));
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')!.putImageData(image, 0, 0);
  return canvas;
}

/** The text, cut short with an ellipsis if it is wider than `width` in the context's font. */
export function fitText(context: CanvasRenderingContext2D, text: string, width: number): string {
  const full = context.measureText(text).width;
  return full <= width ? text : `${text.slice(0, Math.max(1, Math.floor((text.length * width) / full) - 2))}…`;
}
