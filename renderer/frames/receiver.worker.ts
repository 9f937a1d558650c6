/** Copies frames from the loopback stream into shared memory, away from the UI thread. */
import { rangesBetween } from '../../app/storage/frame';
import { Server } from '../server/requests';
import { serveCalls } from '../workers/calls';
import { FrameStream } from './frame-stream';
import type { LiveJob, LiveResult, RangesJob } from './receiver';

let open: FrameStream | undefined;

serveCalls(async (job: RangesJob | LiveJob) => {
  const server = new Server(job.token);
  try {
    open ??= await FrameStream.open(server);
    return await ('ranges' in job ? receiveRanges(server, open, job) : receiveLive(server, open, job));
  } catch (error) {
    // How much of this frame is still on its way is unknown, so the next one needs a fresh stream.
    open?.close();
    open = undefined;
    throw error;
  }
});

async function receiveRanges(
  server: Server,
  stream: FrameStream,
  { source, ranges, into }: RangesJob,
): Promise<number[]> {
  const filled = ranges.map(({ at, length }) => ({ start: at, end: at + length }));
  const readAll = async (): Promise<void> => {
    for (const { start, end } of filled) await stream.readInto(into.subarray(start, end));
  };
  const sending = server.command('sendRanges', { source, stream: stream.id, ranges: [...ranges] });
  const [{ lengths }] = await Promise.all([sending, readAll()]);
  for (const { start, end } of rangesBetween(filled, into.length)) into.fill(0, start, end);
  return lengths;
}

async function receiveLive(
  server: Server,
  stream: FrameStream,
  { wanted, buffer }: LiveJob,
): Promise<LiveResult> {
  const { frame } = await server.command('sendLiveFrame', { ...wanted, stream: stream.id });
  if (!frame) return undefined;
  const { length } = frame.facts;
  const larger = length > buffer.byteLength ? new SharedArrayBuffer(length) : undefined;
  await stream.readInto(new Uint8Array(larger ?? buffer, 0, length));
  return { ...frame, larger };
}
