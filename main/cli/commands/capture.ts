import type { Command } from 'commander';
import { STDOUT } from '../../../app/export/request';
import { InputError } from '../../../app/input-error';
import { findControl, parseControlValue } from '../../../app/live/control';
import { IO_METHODS, rateText, type CaptureSettings } from '../../../app/live/device';
import { describeLosses } from '../../../app/live/losses';
import { counted, parseCount } from '../../../app/text/numbers';
import { STOP_SIGNALS } from '../../interruption';
import type { ControlPlan } from '../../live/camera';
import type { Captured } from '../../live/capture';
import { liveKindOf } from '../../live/live-location';
import { locationVia } from '../../remote/via';
import { parseRate } from '../export-flags';
import { ifGiven, optionalChoice, optionalCount, repeated, viaOption } from '../flags';
import { layoutRequest, type LayoutFlags } from '../layout-flags';
import { examples, note, printJson } from '../terminal';

interface Flags extends Pick<LayoutFlags, 'format' | 'size' | 'stride' | 'via'> {
  readonly output: string;
  readonly count?: string;
  readonly fps?: string;
  readonly input?: string;
  readonly method?: string;
  readonly set?: readonly string[];
  readonly timeout?: string;
  readonly json?: boolean;
}

const LONGEST_TIMEOUT_SECONDS = 1_000_000;

export function addCaptureCommand(program: Command): void {
  program
    .command('capture')
    .description("record a camera's frames untouched, with a sidecar that holds their layout")
    .argument('<device>', '/dev/videoN, or ssh://[user@]host[:port]/dev/videoN')
    .requiredOption('-o, --output <file>', 'where to write; - is stdout, which has no sidecar')
    .option('--count <N>', 'how many frames; by default, until Ctrl-C')
    .option('--format <name>', 'the format to ask for; what is not asked stays as the device has it')
    .option('--size <WxH>', 'the size to ask for')
    .option('--stride <N,...>', 'the bytes per row to ask for')
    .option('--fps <rate>', 'the rate to ask for, such as 30 or 30000/1001')
    .option('--input <N>', 'the input to select')
    .option('--set <NAME=VALUE>', 'set a control first; repeat for each', repeated)
    .option('--method <mmap|read>', 'how frames leave the driver; by default mmap, where it is offered')
    .option('--timeout <seconds>', 'how long to wait for a signal or for frames (default: 10)')
    .addOption(viaOption())
    .option('--json', 'print what was granted and recorded as JSON')
    .addHelpText(
      'after',
      examples(
        'capture /dev/video0 --format NV12 --size 1280x720 --stride 1536 --count 10 -o dump.yuv',
        'capture ssh://root@board/dev/video0 --set exposure=800 --set analogue_gain=16 --count 1 -o sensor.raw',
        "capture /dev/video0 --via 'adb shell -T' --count 30 -o phone.yuv",
      ),
    )
    .action(run);
}

async function run(device: string, flags: Flags): Promise<void> {
  const { output: path } = flags;
  const count = optionalCount(flags.count, 'count');
  if (count === 0)
    throw new InputError('count 0 would record nothing; leave --count out to record until Ctrl-C');
  if (liveKindOf(device) === 'pipe')
    throw new InputError('capture takes a device, such as /dev/video0, and not a pipe');
  if (path === STDOUT && process.stdout.isTTY)
    throw new InputError('stdout is a terminal; pipe the frames on, or name a file');
  if (path === STDOUT && flags.json) throw new InputError('--json and the frames cannot both go to stdout');
  const request = {
    location: locationVia(device, flags.via),
    settings: settingsOf(flags),
    controls: controlPlan(flags.set ?? []),
    record: { path, count },
    timeoutSeconds: ifGiven(flags.timeout, (text) =>
      Math.min(LONGEST_TIMEOUT_SECONDS, parseCount(text, 'timeout')),
    ),
  };

  const [{ capture }, { frameProgress }] = await Promise.all([
    import('../../live/capture'),
    import('../frame-progress'),
  ]);
  const progress = frameProgress();
  const stop = new AbortController();
  for (const signal of STOP_SIGNALS) process.once(signal, () => stop.abort());
  if (count === undefined) note('recording until Ctrl-C');
  const captured = await capture({
    ...request,
    signal: stop.signal,
    onNote: note,
    onProgress: ({ frames }) => count && frames > 0 && progress.update(frames, count),
  }).finally(progress.stop);
  report(captured, count, flags);
}

function settingsOf(flags: Flags): CaptureSettings {
  const { format, width, height, strides } = layoutRequest(flags);
  const rate = ifGiven(flags.fps, parseRate);
  const input = optionalCount(flags.input, 'input');
  const method = optionalChoice(flags.method, 'method', IO_METHODS);
  return { input, format, width, height, strides, fps: rate && rate.numerator / rate.denominator, method };
}

function controlPlan(assignments: readonly string[]): ControlPlan {
  const pairs = assignments.map((assignment) => {
    const [, name, text] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
    if (!name) throw new InputError(`"${assignment}" is not NAME=VALUE, such as brightness=128`);
    return { name, text };
  });
  return (controls) =>
    pairs.map(({ name, text }) => {
      const control = findControl(controls, name);
      return { node: control.node, id: control.id, value: parseControlValue(control, text) };
    });
}

function report({ recording, format }: Captured, count: number | undefined, { json }: Flags): void {
  const { path, frames, problem } = recording;
  const { asked, granted, changes } = format ?? {};
  if (format?.problem && !format.compression) note(format.problem);
  if (json) printJson({ ...recording, active: undefined, asked, granted, changes });

  const rate = granted?.fps ? ` at ${rateText(granted.fps)} fps` : '';
  const what = `${counted(frames, 'frame')} of ${granted?.format} ${granted?.width}x${granted?.height}${rate}`;
  const summary = [
    `wrote ${what} to ${path === STDOUT ? 'stdout' : path}`,
    ...describeLosses(recording),
  ].join('; ');
  if (problem) throw new InputError(`${problem}. Before that, ${summary}`);
  if (count !== undefined && frames < count)
    throw new InputError(`stopped before frame ${frames} of ${count}; ${summary}`);
  note(summary);
}
