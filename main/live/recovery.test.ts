import { expect, it } from 'vitest';
import { describeFault, type FaultCode } from '../../app/live/fault';
import { Recovery } from './recovery';

function delays(codes: FaultCode[], recovery = new Recovery()) {
  return codes.map((code) => recovery.delayAfter(describeFault(code, 'camera')));
}

it('restarts a failing stream three times, and again once it has run well', () => {
  const recovery = new Recovery();
  expect(delays(Array(4).fill('queue-failed'), recovery)).toEqual([200, 400, 800, undefined]);
  recovery.reset();
  expect(delays(['queue-failed', 'pipeline-mismatch'], recovery)).toEqual([200, undefined]);
});

it.each(['no-signal', 'source-change', 'unplugged'])('never tires of %s', (code) =>
  expect(delays(Array(99).fill(code))).not.toContain(undefined),
);

it('keeps calling a board that has gone, but not one that was never reached', () => {
  expect(delays(['cannot-start'])).toEqual([undefined]);
  expect(delays(['helper-died', ...Array(30).fill('cannot-start')]).indexOf(undefined)).toBe(21);
});
