import { InputError } from '../../model/input-error.ts';

/** Sharp on dense screens and on paper. */
const SCALE = 2;
/** The largest canvas that Safari on a tablet allows. */
const MOST_PIXELS = 4096 * 4096;

/** Paints an SVG file as a PNG file. */
export async function rasterise(svg: Uint8Array<ArrayBuffer>): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
  try {
    await image.decode();
    const scale = Math.min(SCALE, Math.sqrt(MOST_PIXELS / (image.width * image.height)));
    const canvas = document.createElement('canvas');
    canvas.width = Math.floor(image.width * scale);
    canvas.height = Math.floor(image.height * scale);
    canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
    const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/png'));
    if (png) return png;
    throw new InputError('This browser could not paint so large a picture. Export it as SVG instead.');
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
