import { expect, it } from 'vitest';
import { resolveLayout } from '../layout/resolve';
import { frameWithLayout, type LiveFrame } from './frame-facts';

it('marks what another layout would need and the frame does not have', () => {
  const frame = { bytes: Uint8Array.of(1, 2, 3, 0, 5, 6), facts: { missing: [{ start: 3, end: 4 }] } };
  const { bytes, missing } = frameWithLayout(
    frame as unknown as LiveFrame,
    resolveLayout({ format: 'GREY', width: 4, height: 2, skip: 1 }),
  );
  expect([...bytes]).toEqual([2, 3, 0, 5, 6, 0, 0, 0]);
  expect(missing).toEqual([
    { start: 2, end: 3 },
    { start: 5, end: 8 },
  ]);
});
