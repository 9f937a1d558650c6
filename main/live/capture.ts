/** Records a device with nobody watching, so a fault that needs a person ends it. */
import { InputError } from '../../app/input-error';
import type { LiveEventOf, RecordingState } from '../../app/live/events';
import type { Fault, FaultCode } from '../../app/live/fault';
import { describeChange, type StreamFormat } from '../../app/live/stream-format';
import { openLive, type LiveRequest } from './open-live';

const DEFAULT_TIMEOUT_SECONDS = 10;
/** These often pass within seconds. */
const WORTH_WAITING: readonly FaultCode[] = [
  'no-frames',
  'no-signal',
  'unstable-signal',
  'signal-out-of-range',
];

interface CaptureJob extends LiveRequest {
  readonly record: NonNullable<LiveRequest['record']>;
  /** How long a fault may last. */
  readonly timeoutSeconds?: number;
  readonly signal?: AbortSignal;
  readonly onNote: (note: string) => void;
  readonly onProgress?: (recording: RecordingState) => void;
}

export interface Captured {
  readonly recording: RecordingState;
  /** That of the first frame. */
  readonly format?: StreamFormat;
}

/** Throws if no frame was recorded. After that, what cut it short is the recording's `problem`. */
export async function capture(job: CaptureJob): Promise<Captured> {
  const { timeoutSeconds = DEFAULT_TIMEOUT_SECONDS, signal, onNote } = job;
  const source = await openLive({ ...job, ringBytes: 0 });
  let format: StreamFormat | undefined;
  let fault: Fault | undefined;
  let deadline: NodeJS.Timeout | undefined;
  const stop = (problem?: string): void => void source.stopRecording(problem);

  const follow = ({ state, fault: next }: LiveEventOf<'state'>): void => {
    const isNew = next?.code !== fault?.code;
    fault = next;
    if (state === 'streaming') {
      clearTimeout(deadline);
      deadline = undefined;
    }
    if (!next || signal?.aborted) return;
    if (state !== 'recovering' || !(next.recovery === 'restart' || WORTH_WAITING.includes(next.code)))
      return stop(next.message);
    if (isNew) onNote(next.message);
    deadline ??= setTimeout(() => stop(fault?.message), 1000 * timeoutSeconds);
  };

  const recording = await new Promise<RecordingState>((resolve) => {
    source.subscribe((event) => {
      if (event.kind === 'state') follow(event);
      if (event.kind === 'recording') (event.recording.active ? job.onProgress : resolve)?.(event.recording);
      if (event.kind !== 'frame' || format) return;
      format = source.latest('format')?.format;
      format?.changes?.map(describeChange).forEach(onNote);
    });
    signal?.addEventListener('abort', () => stop());
    if (signal?.aborted) stop();
  });
  clearTimeout(deadline);
  await source.close();
  if (recording.frames === 0) throw new InputError(recording.problem ?? `no frame came from ${source.name}`);
  return { recording, format };
}
