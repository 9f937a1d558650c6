import { expect, it } from 'vitest';
import type { FrameFacts } from './frame-facts';
import { framesLost, HealthMeter } from './health';

it.each([
  [4, 5, 0, 0],
  [4, 9, 0, 4],
  [4, 9, 3, 1],
  [4, 4, 0, 0],
  [0xffffffff, 0, 0, 0],
  [0xfffffffe, 1, 0, 2],
  [900, 0, 0, 0],
])(
  'from sequence %i to %i, with %i dropped on the way, the driver lost %i',
  (previous, current, dropped, lost) => expect(framesLost(previous, current, dropped)).toBe(lost),
);

function measure(frames: [sequence: number, milliseconds: number, droppedBefore?: number][], epoch = 0n) {
  const meter = new HealthMeter();
  for (const [sequence, milliseconds, droppedBefore = 0] of frames) {
    const timestamp = String(epoch + BigInt(1000 * milliseconds));
    const facts = {
      sequence,
      timestamp,
      clock: 'monotonic',
      droppedBefore,
      error: false,
      short: false,
    } as FrameFacts;
    meter.add({ ...facts, lostBefore: meter.lostBefore(facts, droppedBefore) });
  }
  return meter.read();
}

const steady = Array.from({ length: 10 }, (_, index): [number, number] => [index, 40 * index]);

it('takes the rate from timestamps, however large, and is not misled by a slow link', () => {
  expect(measure([...steady, [14, 560, 4]], 2n ** 62n)).toMatchObject({
    fps: 25,
    droppedInTransit: 4,
    lostByDriver: 0,
    late: 0,
  });
});

it('tells a loss that the driver counted from one that shows only in the times', () => {
  expect(measure([...steady, [11, 440]])).toMatchObject({ lostByDriver: 1, late: 0 });
  expect(measure([...steady, [10, 440]])).toMatchObject({ lostByDriver: 0, late: 1 });
});

it('ignores a clock that goes back', () => expect(measure([...steady, [10, 0], [11, 40]]).fps).toBe(25));
