import { describe, expect, it } from 'vitest';
import { resolveLayout } from '../../app/layout/resolve';
import { steppedStride, withFormat, withStride, withTypedValue } from './layout-changes';

const REQUEST = { format: 'NV12', width: 100, height: 50, strides: [128] };
const strides = (request) => resolveLayout(request).planes.map(({ stride }) => stride);

describe('layout changes', () => {
  it.each([
    ['0x90', 144],
    ['align to 16', 112],
    ['Align 0x100', 256],
    ['', 100],
  ])('reads a stride of "%s"', (text, stride) => {
    expect(strides(withTypedValue(REQUEST, 'strides', 0, text))).toEqual([stride, stride]);
  });

  it('aligns a later plane from where it would start', () => {
    expect(resolveLayout(withTypedValue(REQUEST, 'offsets', 1, 'align to 4096')).planes[1].offset).toBe(8192);
  });

  it("steps to the next multiple, and stops at a row's bytes", () => {
    const layout = resolveLayout({ ...REQUEST, strides: [130] });
    expect([steppedStride(layout, 0, 1, 16), steppedStride(layout, 0, -1, 16)]).toEqual([144, 128]);
    expect(strides(withStride(REQUEST, layout, 0, 3))).toEqual([100, 100]);
  });

  it('keeps padding for a new format only where it fits', () => {
    expect(strides(withFormat(REQUEST, 'YUV420'))).toEqual([128, 64, 64]);
    expect(strides(withFormat(REQUEST, 'YUYV'))).toEqual([200]);
  });
});
