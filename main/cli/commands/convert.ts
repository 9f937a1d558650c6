import type { Command } from 'commander';
import { fieldStorageOf, type Display } from '../../../app/colour/display';
import { planeAsGrey } from '../../../app/export/plane';
import { fileTypeOf, isPictureType, STDOUT, type ExportRequest } from '../../../app/export/request';
import { InputError } from '../../../app/input-error';
import { readFrame } from '../../../app/storage/dump';
import { STOP_SIGNALS } from '../../live/spool';
import { formatNotes } from '../../sources/open-source';
import { addDisplayFlags, displayOf, measuredGains, type DisplayFlags } from '../display-flags';
import { addExportFlags, exportNeed, exportRequest, type ExportFlags } from '../export-flags';
import { withInput, type Input } from '../input';
import { addLayoutFlags, type LayoutFlags } from '../layout-flags';
import { examples, note } from '../terminal';

type Flags = LayoutFlags & DisplayFlags & ExportFlags;

export function addConvertCommand(program: Command): void {
  addLayoutFlags(addDisplayFlags(addExportFlags(program.command('convert'))))
    .description('write frames as PNG, PPM, PGM, Y4M or DNG, or as raw frames in any format')
    .argument('<source>')
    .addHelpText(
      'after',
      examples(
        'convert dump.yuv --format NV12 --size 1920x1080 --stride 2048 -o frame.png',
        "convert dump.yuv --format NV12 --size 1920x1080 --frames 10-19 -o 'frame-###.png'",
        'convert dump.yuv --format M420 --size 1280x720 --to YUV420 --to-stride 1536 -o planar.yuv',
        'convert dump.yuv --format NV12 --size 1920x1080 --type y4m -o - | ffplay -',
        'convert sensor.raw --format SRGGB10P --size 3280x2464 --black-level 64 --white-balance grey-world --gamma 2.2 -o shot.png',
      ),
    )
    .action(run);
}

async function run(location: string, flags: Flags): Promise<void> {
  const stop = new AbortController();
  try {
    await withInput(location, flags, (input) => convert(input, flags, stop), exportNeed(flags));
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    note(`stopped; ${flags.output} was not written`);
    // Dying of the signal, now that the drafts are gone, lets a shell's loop stop too.
    process.kill(process.pid, stop.signal.reason);
  }
}

async function convert(input: Input, flags: Flags, stop: AbortController): Promise<void> {
  const request = exportRequest(flags, input.layout);
  const type = fileTypeOf(request);
  if (request.output === STDOUT && process.stdout.isTTY)
    throw new InputError(
      `stdout is a terminal; pipe the ${isPictureType(type) ? 'picture' : 'frames'} on, or name a file`,
    );
  const display = await chooseDisplay(input, flags, request);
  const [{ exportFrames }, { frameProgress }] = await Promise.all([
    import('../../convert/export-frames'),
    import('../frame-progress'),
  ]);
  const progress = frameProgress();
  // Stdout leaves nothing to clear away, so there a signal keeps its usual effect.
  const signals = request.output === STDOUT ? [] : STOP_SIGNALS;
  const onSignal = (signal: string): void => stop.abort(signal);
  for (const signal of signals) process.once(signal, onSignal);
  const onProgress = input.rest ? undefined : progress.update;
  const job = { ...input, display, request, onProgress, signal: stop.signal };
  const { notes } = await exportFrames(job).finally(() => {
    for (const signal of signals) process.off(signal, onSignal);
    progress.stop();
  });
  [...formatNotes({ format: flags.to }), ...notes].forEach(note);
}

/** A measured white balance comes from the first frame and holds for all, so that a sequence does not flicker. */
async function chooseDisplay(
  { source, layout }: Input,
  flags: Flags,
  request: ExportRequest,
): Promise<Display> {
  const { plane, frames } = request;
  const shown = plane === undefined ? layout : planeAsGrey(layout, plane);
  const asked = displayOf(flags, shown.format);
  // Raw frames and DNG keep their rows where they are, unless a field is asked for.
  const weaves = asked.field !== undefined || !['raw', 'dng'].includes(fileTypeOf(request));
  const stated = weaves ? fieldStorageOf(source.suggestions?.fieldOrder) : undefined;
  const display = { ...asked, fieldStorage: asked.fieldStorage ?? stated };
  if (flags.whiteBalance === undefined) return display;
  const frame = await readFrame(source.dump, layout, frames?.first ?? 0);
  const gains = measuredGains(flags.whiteBalance, { ...frame, layout: shown }, display);
  note(`white balance: --gains ${gains.join(',')}`);
  return { ...display, gains };
}
