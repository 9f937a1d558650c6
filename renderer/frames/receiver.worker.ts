/** Copies frames from the loopback stream into shared memory, away from the UI thread. */
import { rangesBetween } from '../../app/storage/frame';
import { Server } from '../server/requests';
import { serveCalls } from '../workers/calls';
import { FrameStream } from './frame-stream';
import type { ReceiveJob } from './receiver';

let stream: FrameStream | undefined;

serveCalls(async ({ token, source, ranges, into }: ReceiveJob) => {
  const server = new Server(token);
  try {
    stream ??= await FrameStream.open(server);
    const { lengths } = await server.command('sendRanges', {
      source,
      stream: stream.id,
      ranges: [...ranges],
    });
    const filled = ranges.map(({ at }, index) => ({ start: at, end: at + lengths[index] }));
    for (const { start, end } of filled) await stream.readInto(into.subarray(start, end));
    for (const { start, end } of rangesBetween(filled, into.length)) into.fill(0, start, end);
    return lengths;
  } catch (error) {
    // How much of this frame is still on its way is unknown, so the next one needs a fresh stream.
    stream?.close();
    stream = undefined;
    throw error;
  }
});
