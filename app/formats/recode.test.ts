import { expect, test } from 'vitest';
import { allSamples, hexBytes } from '../../test/support/samples';
import { resolveFormat, resolveLayout } from '../layout/resolve';

test.each([
  ['Y16', { bits: 10 }, '56 FD', [0x156]],
  ['Y16', { shift: 4 }, '3F 12', [0x123]],
  ['Y10', { shift: 6 }, 'FF AA', [0x2ab]],
  ['Y10', { bits: 12, endian: 'be' }, 'F1 23', [0x123]],
  ['Y012', { bits: 10 }, 'FF AA', [0x2ab]],
  ['Y10', { packing: 'mipi' }, '00 55 AA FF 39', [0x001, 0x156, 0x2ab, 0x3fc]],
  ['Y10', { packing: 'be' }, '00 55 6A AF FC', [0x001, 0x156, 0x2ab, 0x3fc]],
  ['Y10P', { packing: 'le' }, '01 58 B5 2A FF', [0x001, 0x156, 0x2ab, 0x3fc]],
  ['Y10P', { bits: 12 }, '12 AB C3', [0x123, 0xabc]],
  ['SRGGB16', { bits: 12, packing: 'le' }, '23 C1 AB', [0x123, 0xabc]],
  ['CNF4', { packing: 'be' }, '12', [1, 2]],
  ['RAW_CRU12', { endian: 'be' }, '07 89 DE F4 56 AB C1 23', [0x123, 0xabc, 0x456, 0xdef, 0x789]],
  ['RGB565', { endian: 'be' }, 'F8 00', [31]],
  ['GREY', { bits: 8, shift: 0, endian: 'le' }, '7F', [0x7f]],
])('%s with %o', (format, recoding, bytes, values) => {
  const layout = resolveLayout({ format, width: values.length, height: 1, ...recoding });
  expect(Object.values(allSamples(layout, hexBytes(bytes)))[0]).toEqual(values);
});

test('every plane is recoded', () => {
  const layout = resolveLayout({ format: 'P010', width: 1, height: 1, shift: 0 });
  expect(allSamples(layout, hexBytes('01 00 56 01 AB 02'))).toEqual({ Y: [1], Cb: [0x156], Cr: [0x2ab] });
});

test.each([
  ['yuv420p', { bits: 10 }, 'for 10 bits use yuv420p10le (10-bit low in 16)'],
  ['NV12', { bits: 10 }, 'for 10 bits use P010 (10-bit high in 16)'],
  ['SRGGB8', { bits: 12 }, 'use SRGGB12 '],
  ['NV12', { packing: 'mipi' }, 'it is for Bayer and grey'],
  ['Y10', { shift: 8, bits: 10 }, '10 bits shifted by 8 do not fit'],
  ['Y10', { bits: 17 }, 'outside 1 to 16'],
  ['Y16', { packing: 'mipi' }, '10, 12 or 14 bits, not 16'],
  ['Y10', { packing: 'le', shift: 2 }, 'do not go with packing le'],
])('%s with %o is refused', (format, recoding, message) => {
  expect(() => resolveFormat(format, recoding)).toThrow(message);
});
