import { expect, it } from 'vitest';
import { channelAt } from '../formats/format';
import { resolveLayout } from '../layout/resolve';
import { picturePosition, pictureSize, storedPixel } from './arrangement';
import { FIELD_STORAGES, FIELDS } from './display';

const upTo = (count: number) => [...Array(count).keys()];

it.each([
  ['interleaved', 'bottom', [1, 3]],
  ['seq-tb', 'woven', [0, 3, 1, 4, 2]],
  ['seq-bt', 'woven', [2, 0, 3, 1, 4]],
  ['seq-bt', 'top', [2, 3, 4]],
])('of five %s rows, shows %s as the stored rows %j', (fieldStorage, field, rows) => {
  const layout = resolveLayout({ format: 'GREY', width: 1, height: 5 });
  const display = { fieldStorage, field };
  expect(upTo(pictureSize(layout, display).height).map((y) => storedPixel(layout, display, 0, y).y)).toEqual(
    rows,
  );
});

it.each(['SGRBG8', 'QUAD_SGRBG8'])('gives each channel of %s a quadrant', (format) => {
  const layout = resolveLayout({ format, width: 8, height: 8 });
  for (const at of upTo(64)) {
    const { x, y } = storedPixel(layout, { bayer: 'quadrants' }, at % 8, at >> 3);
    expect(channelAt(layout.format, 'Mosaic', x, y)).toBe(
      ['Gr', 'R', 'B', 'Gb'][2 * (at >> 5) + ((at >> 2) & 1)],
    );
  }
});

it('maps both ways between the picture and the stored pixels that it shows', () => {
  const displays = FIELDS.flatMap((field) =>
    FIELD_STORAGES.map((fieldStorage) => ({ field, fieldStorage, bayer: 'quadrants' })),
  );
  const layouts = ['GREY', 'SRGGB8', 'QUAD_SRGGB8'].flatMap((format) =>
    upTo(8).map((side) => resolveLayout({ format, width: side + 1, height: side + 1 })),
  );
  for (const layout of layouts) {
    for (const display of displays) {
      const { width, height } = pictureSize(layout, display);
      const shown = upTo(layout.width * layout.height).flatMap((at) => {
        const pixel = { x: at % width, y: Math.floor(at / width) };
        const position = picturePosition(layout, display, pixel.x, pixel.y);
        if (position) expect(storedPixel(layout, display, position.x, position.y)).toEqual(pixel);
        return position ? [position.y * width + position.x] : [];
      });
      expect(shown.sort((a, b) => a - b)).toEqual(upTo(width * height));
    }
  }
});
