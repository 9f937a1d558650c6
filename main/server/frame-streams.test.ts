import { Writable } from 'node:stream';
import { expect, it } from 'vitest';
import { memorySource } from '../../app/storage/byte-source';
import { noise } from '../../test/support/random';
import { FrameStream } from './frame-streams';

it('sends ranges of many pieces whole to a slow reader, with zeros past the end of the file', async () => {
  const bytes = noise(7_000_001);
  const received = [];
  const socket = new Writable({
    write: (piece, _, done) => setTimeout(() => (received.push(Buffer.from(piece)), done()), 5),
  });
  const stream = new FrameStream(socket);
  const file = memorySource('dump', bytes);
  const ranges = [
    { file, offset: 3, length: 100 },
    { file, offset: 1, length: 11_000_000 },
  ];
  expect(await stream.sendRanges(ranges)).toEqual([100, 7_000_000]);
  await new Promise((done) => socket.end(done));
  const wanted = Buffer.concat([bytes.subarray(3, 103), bytes.subarray(1), Buffer.alloc(4_000_000)]);
  expect(Buffer.concat(received).equals(wanted)).toBe(true);
});
