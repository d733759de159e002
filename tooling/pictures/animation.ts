import gifenc from 'gifenc';
import { PNG } from 'pngjs';

export interface Still {
  png: Buffer;
  milliseconds: number;
}

/** The palette's last entry is transparent, and stands for a pixel that is as it was. */
const UNCHANGED = 255;
/** The GIF disposal method that leaves a frame under the next. */
const LEAVE_IN_PLACE = 1;
/** The palette is chosen from one still in so many. */
const PALETTE_STRIDE = 5;

/** A looping GIF of screenshots of one size. */
export function encodeAnimation(stills: readonly Still[]): Uint8Array {
  const images = stills.map(({ png }) => PNG.sync.read(png));
  const sample = Buffer.concat(images.filter((_, index) => index % PALETTE_STRIDE === 0).map(({ data }) => data));
  const palette = gifenc.quantize(new Uint8Array(sample), UNCHANGED);
  const colourTable = Array.from({ length: UNCHANGED + 1 }, (_, index) => palette[index] ?? [0, 0, 0]);
  const encoder = gifenc.GIFEncoder();
  let previous: Uint8Array | undefined;
  for (const [index, { data, width, height }] of images.entries()) {
    const pixels = gifenc.applyPalette(new Uint8Array(data), palette);
    const changes = pixels.map((colour, at) => (colour === previous?.[at] ? UNCHANGED : colour));
    encoder.writeFrame(changes, width, height, {
      palette: index === 0 ? colourTable : undefined,
      delay: stills[index].milliseconds,
      transparent: index > 0,
      transparentIndex: UNCHANGED,
      dispose: LEAVE_IN_PLACE,
    });
    previous = pixels;
  }
  encoder.finish();
  return encoder.bytes();
}
