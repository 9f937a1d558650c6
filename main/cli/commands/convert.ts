import type { Command } from 'commander';
import { fieldStorageOf, type Display } from '../../../app/colour/display';
import { planeAsGrey } from '../../../app/export/plane';
import { fileTypeOf, isPictureType, STDOUT, type ExportRequest } from '../../../app/export/request';
import { InputError } from '../../../app/input-error';
import { readFrame } from '../../../app/storage/dump';
import { formatNotes } from '../../sources/open-source';
import { addDisplayFlags, displayOf, measuredGains, type DisplayFlags } from '../display-flags';
import { addExportFlags, exportNeed, exportRequest, type ExportFlags } from '../export-flags';
import { withInput, type Input } from '../input';
import { addLayoutFlags, type LayoutFlags } from '../layout-flags';
import { examples, note } from '../terminal';
import { whileWriting } from '../writing';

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

function run(location: string, flags: Flags): Promise<void> {
  return withInput(location, flags, (input) => convert(input, flags), exportNeed(flags));
}

async function convert(input: Input, flags: Flags): Promise<void> {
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
  const job = { ...input, display, request, onProgress: input.rest ? undefined : progress.update };
  const { notes } = await whileWriting(request.output, progress, () => exportFrames(job));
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
