import { expect, it } from 'vitest';
import { resolveLayout } from '../layout/resolve';
import { gainsFromPixel, greyWorldGains } from './white-balance';

/** BGGR, with red at 60 in the left half and 160 in the right. */
const layout = resolveLayout({ format: 'SBGGR8', width: 16, height: 400 });
const bytes = Uint8Array.from(
  { length: layout.frameSize },
  (_, at) => [35, 110, at % 16 < 8 ? 60 : 160][((at >> 4) & 1) + (at & 1)],
);
const frame = { layout, bytes, missing: [] };

it('balances the mean above the black level, whatever gains are set', () => {
  expect(greyWorldGains(frame, { blackLevel: 10, gains: [3, 1, 3] })).toEqual([1, 1, 4]);
});

it('balances the neighbourhood of a pixel, up to the corner', () => {
  expect(gainsFromPixel(frame, { blackLevel: 10 }, 0, 399)).toEqual([2, 1, 4]);
});

it('leaves out what is missing', () => {
  const cut = { layout, bytes: bytes.slice().fill(0, 3200), missing: [{ start: 3200, end: bytes.length }] };
  expect(greyWorldGains(cut, { blackLevel: 10 })).toEqual([1, 1, 4]);
});

it('says which colour is too dark to balance', () => {
  expect(() => greyWorldGains(frame, { blackLevel: 40 })).toThrow('no blue above the black level');
});
