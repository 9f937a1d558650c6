import { expect, it } from 'vitest';
import { exportChoice } from './export-form';

it.each([
  [30, 1],
  [30_000, 1001],
  [25, 2],
  [15, 2],
  [10, 3],
  [1, 60],
])('gives Y4M a rate of %i:%i exactly', (numerator, denominator) => {
  const form = { type: 'y4m', frames: 'this', region: '' };
  const playback = { index: { value: 0 }, rate: { value: numerator / denominator } };
  expect(exportChoice(form, { playback }).frameRate).toEqual({ numerator, denominator });
});
