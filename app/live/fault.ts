/** What goes wrong with a live source, each with a sentence that says what to do. */
import { InputError } from '../input-error';

interface Wording {
  /** "restart": tried again at once, a few times. "wait": goes on by itself once the cause is gone. "manual": neither. */
  readonly recovery: 'restart' | 'wait' | 'manual';
  readonly say: (source: string, detail: string) => string;
}

const wording = (recovery: Wording['recovery'], say: Wording['say']): Wording => ({ recovery, say });

// prettier-ignore
const FAULTS = {
  'busy': wording('wait', (source) =>
    `${source} is busy: another program is using it; close that program ("fuser -v" on the node names it)`),
  'permission': wording('wait', (source) =>
    `permission to open ${source} is denied; join the video group ("sudo usermod -aG video $USER") and log in again`),
  'absent': wording('wait', (source) =>
    `there is no device ${source}; "stridescope devices" lists the cameras, and dmesg says if a driver failed to probe`),
  'not-a-camera': wording('manual', (source, what) =>
    `${source} is ${what}, not a camera; "stridescope devices" lists the cameras`),
  'unplugged': wording('wait', (source) =>
    `${source} was unplugged, or its driver was unloaded; plug it in again`),
  'no-frames': wording('wait', (source, time) =>
    `${source} is streaming, but no frames have arrived for ${time}; check the sensor's clock, lanes and trigger, and dmesg`),
  'no-signal': wording('wait', (source) =>
    `${source} has no signal on this input; check the cable, and that the source is on`),
  'unstable-signal': wording('wait', (source) =>
    `${source} cannot lock on to its signal, which is unstable; check the cable and the source's mode`),
  'signal-out-of-range': wording('wait', (source) =>
    `the signal at ${source} is out of the receiver's range; lower the source's resolution or rate`),
  'source-change': wording('restart', (source) =>
    `the source of ${source} changed, so the stream starts again with the format read afresh`),
  'pipeline-mismatch': wording('manual', (source, format) =>
    `the media pipeline of ${source} does not match (EPIPE): the ends of some link differ in size, bus code or field; ` +
    `compare each pad in "media-ctl -p" with the node's ${format}`),
  'link-disabled': wording('manual', (source) =>
    `a media link that ${source} needs is not enabled (ENOLINK); find it in "media-ctl -p" and enable it with "media-ctl -l"`),
  'bandwidth': wording('manual', (source, format) =>
    `the USB bus has too little bandwidth for ${format} from ${source}; lower the size or rate, use MJPEG, or try another port`),
  'buffers-refused': wording('restart', (source, call) =>
    `${source} could not allocate buffers (${call}); try a smaller size, or give the kernel more contiguous memory (cma=)`),
  'queueing-refused': wording('restart', (source, call) =>
    `${source} refused to queue a buffer (${call}); dmesg may say why`),
  'start-refused': wording('restart', (source, call) =>
    `${source} refused to start streaming (${call}); check that the sensor is powered and answers, and dmesg`),
  'queue-failed': wording('restart', (source, call) =>
    `the buffer queue of ${source} failed (${call}) and the stream must start again; dmesg may say why`),
  'end-of-stream': wording('manual', (source) =>
    `${source} has sent its last frame`),
  'refused': wording('manual', (source, what) =>
    `${source} refused ${what}`),
  'helper-died': wording('restart', (source, how) =>
    `the helper for ${source} stopped (${how}) and must be started again`),
  /** The detail is the whole sentence: the helper is not built, ssh failed, or a setting makes no sense. */
  'cannot-start': wording('manual', (_, sentence) => sentence),
  'no-layout': wording('wait', (source, why) =>
    `${source} cannot be cut into frames yet: ${why}`),
} satisfies Record<string, Wording>;

export type FaultCode = keyof typeof FAULTS;

export interface Fault {
  readonly code: FaultCode;
  readonly message: string;
  readonly recovery: Wording['recovery'];
}

export class FaultError extends InputError {
  constructor(readonly fault: Fault) {
    super(fault.message);
  }
}

export function describeFault(code: FaultCode, source: string, detail = ''): Fault {
  const { recovery, say } = FAULTS[code];
  return { code, message: say(source, detail), recovery };
}

/** A system call that failed, such as STREAMON with EPIPE. */
export interface FailedCall {
  readonly call: string;
  readonly code: string;
}

const BY_CALL_AND_CODE: Partial<Record<string, FaultCode>> = {
  'open ENOENT': 'absent',
  'open ENODEV': 'absent',
  'open ENXIO': 'absent',
  'open EACCES': 'permission',
  'open EPERM': 'permission',
  'QUERY_DV_TIMINGS ENOLINK': 'no-signal',
  'QUERY_DV_TIMINGS ENOLCK': 'unstable-signal',
  'QUERY_DV_TIMINGS ERANGE': 'signal-out-of-range',
  'QUERYSTD ENOLINK': 'no-signal',
  'STREAMON EPIPE': 'pipeline-mismatch',
  'STREAMON ENOLINK': 'link-disabled',
  'STREAMON ENOSPC': 'bandwidth',
  'DQBUF EPIPE': 'end-of-stream',
};
const BY_CODE: Partial<Record<string, FaultCode>> = { ENODEV: 'unplugged', EBUSY: 'busy' };
const BY_CALL: Partial<Record<string, FaultCode>> = {
  REQBUFS: 'buffers-refused',
  QUERYBUF: 'buffers-refused',
  mmap: 'buffers-refused',
  QBUF: 'queueing-refused',
  STREAMON: 'start-refused',
  DQBUF: 'queue-failed',
  read: 'queue-failed',
};

/** `format` is what the node is set to, such as "NV12 1920x1080". */
export function faultOfCall({ call, code }: FailedCall, source: string, format = 'format'): Fault {
  if (code === 'ENOTTY' && (call === 'open' || call === 'QUERYCAP'))
    return describeFault('not-a-camera', source, 'something other than a V4L2 video node');
  const fault = BY_CALL_AND_CODE[`${call} ${code}`] ?? BY_CODE[code] ?? BY_CALL[call];
  if (!fault) return describeFault('refused', source, `${call} with ${code}; dmesg may say why`);
  const namesFormat = fault === 'pipeline-mismatch' || fault === 'bandwidth';
  return describeFault(fault, source, namesFormat ? format : `${call} gave ${code}`);
}
