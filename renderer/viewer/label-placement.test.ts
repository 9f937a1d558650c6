import { expect, it } from 'vitest';
import { placeLabels } from './label-placement';

it('keeps crowded labels in sight and apart', () => {
  const canvas = { width: 200, height: 130, ratio: 1 };
  const label = {
    text: 'twenty characters...',
    rect: { x: 0, y: 0, width: 200, height: 100 },
    anchor: 'below',
  };
  const tops = placeLabels([label, label, label], { viewport: { scale: 1, x: 0, y: 0 }, canvas }).map(
    ({ box }) => box.y,
  );
  expect(tops).toEqual([108, 88, 68]);
});
