import type { Rows } from '../../app/convert/converter';
import type { Frame } from '../../app/storage/frame';

/** Decodes with the browser's own decoder. */
export async function jpegRows({ bytes, missing }: Frame): Promise<Rows<Uint32Array>> {
  // A Blob takes no shared memory, so the bytes are copied.
  const blob = new Blob([bytes.slice(0, missing.at(0)?.start)], { type: 'image/jpeg' });
  const bitmap = await createImageBitmap(blob, { colorSpaceConversion: 'none' }).catch(() => {
    throw new Error('the browser cannot decode this frame as JPEG; the hex view shows its bytes');
  });
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('the browser gave no 2D canvas');
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  const pixels = new Uint32Array(context.getImageData(0, 0, width, height).data.buffer);
  return (y, x, count) => pixels.subarray(y * width + x, y * width + x + count);
}
