import { expect, it } from 'vitest';
import { resolveLayout } from '../layout/resolve';
import { missingUnder, type FrameFacts } from './frame-facts';

it('marks what another layout would need and the frame does not have', () => {
  const facts = { length: 6, missing: [{ start: 3, end: 4 }] } as unknown as FrameFacts;
  expect(missingUnder(facts, resolveLayout({ format: 'GREY', width: 4, height: 2, skip: 1 }))).toEqual([
    { start: 2, end: 3 },
    { start: 5, end: 8 },
  ]);
});
