import { expect, it } from 'vitest';
import { parseControlValue, type Control } from './control';

const menu = [
  { index: 1, label: '50 Hz' },
  { index: 3, label: 'Manual Mode' },
];
const elements = { count: 2, bytes: 4, signed: false };

it.each([
  [{ type: 'integer' }, ' -0x10', -16],
  [{ type: 'integer64' }, '9007199254740993', '9007199254740993'],
  [{ type: 'boolean' }, 'Off', 0],
  [{ type: 'menu', menu }, 'manual mode', 3],
  [{ type: 'menu', menu }, '50 Hz', 1],
  [{ type: 'menu', menu }, '3', 3],
  [{ type: 'string' }, '12', '12'],
  [{ type: 'compound', elements }, '640x480', [640, 480]],
  [{ type: 'array', elements }, '0x10,2', [16, 2]],
])('reads for %j the text "%s"', (control, text, value) =>
  expect(parseControlValue(control as Control, text)).toEqual(value),
);

it('names what a control takes', () => {
  expect(() => parseControlValue({ name: 'gain', type: 'integer' } as Control, '1.5')).toThrow(
    'gain takes a whole number',
  );
  expect(() => parseControlValue({ name: 'mode', type: 'menu', menu } as unknown as Control, 'auto')).toThrow(
    '1 (50 Hz), 3 (Manual Mode)',
  );
});
