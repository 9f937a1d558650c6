import type { Command } from 'commander';
import { describeFormat } from '../../../app/formats/describe';
import type { Suggestions } from '../../../app/hints/hint';
import { layoutToJson } from '../../../app/layout/json';
import type { Layout } from '../../../app/layout/layout';
import { resolveLayout } from '../../../app/layout/resolve';
import { countFrames, type FrameCount } from '../../../app/storage/storage';
import { counted, hex } from '../../../app/text/numbers';
import { describedLayout } from '../../sources/open-source';
import type { StoredSource } from '../../sources/source';
import { refuseIncomplete, withInput, type Input } from '../input';
import { addLayoutFlags, layoutSpec, type LayoutFlags } from '../layout-flags';
import { examples, note, print, printJson, table } from '../terminal';

interface Flags extends LayoutFlags {
  readonly json?: boolean;
}

export function addLayoutCommand(program: Command): void {
  addLayoutFlags(program.command('layout'))
    .description('print offsets, strides and sizes')
    .argument('[source]', 'also count the frames of this source')
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples(
        'layout --format NV12M --size 1920x1080 --stride 2048 --rows 1088',
        'layout dump.yuv --format YU12 --size 780x360 --stride 832 --json',
        'layout --format NV12 --size 1280x720 --align venus',
        'layout dump.yuv --layout v4l2-ctl.txt',
      ),
    )
    .action(run);
}

async function run(location: string | undefined, flags: Flags): Promise<void> {
  if (location !== undefined)
    return withInput(
      location,
      flags,
      async (input) => report(input.layout, flags, input.source, countOf(input)),
      { onlyCounts: true },
    );
  const { layout, origin, notes, suggestions } = await describedLayout(layoutSpec(flags));
  notes.forEach(note);
  refuseIncomplete(layout, 'the frame');
  report(resolveLayout(layout), flags, { origin, suggestions });
}

function countOf({ source, layout, isUncounted }: Input): FrameCount | undefined {
  const count = countFrames(source.dump, layout);
  if (!isUncounted) return count;
  note(`${source.name} goes on after ${counted(count.whole, 'frame')}, and the rest were not counted`);
  return undefined;
}

function report(
  layout: Layout,
  { json }: Flags,
  { origin, suggestions }: Pick<StoredSource, 'origin' | 'suggestions'>,
  count?: FrameCount,
): void {
  if (json)
    printJson({
      ...layoutToJson(layout),
      frames: count?.whole,
      leftover: count?.leftover,
      origin,
      ...suggestions,
    });
  else print([describeLayout(layout, count), ...describeSuggestions(suggestions ?? {})].join('\n'));
}

function describeSuggestions({ frameRate, pixelAspect, chromaSiting, fieldOrder }: Suggestions): string[] {
  const parts = [
    frameRate && `${Number((frameRate.numerator / frameRate.denominator).toFixed(3))} frames a second`,
    pixelAspect && `pixel aspect ${pixelAspect.numerator}:${pixelAspect.denominator}`,
    chromaSiting && `chroma sited ${chromaSiting}`,
    fieldOrder && `field order ${fieldOrder}`,
  ].filter(Boolean);
  return parts.length > 0 ? [parts.join(', ')] : [];
}

function describeLayout(layout: Layout, count?: FrameCount): string {
  const { format, width, height, colour, frameSize, skip } = layout;
  const planes = layout.planes.map(({ name, offset, stride, rowBytes, rows, usedRows }) => [
    name,
    offset,
    hex(offset),
    stride,
    rowBytes,
    stride - rowBytes,
    rows,
    rows - usedRows,
  ]);
  const meaning = ['yuv', 'hsv'].includes(format.model) ? `${colour.matrix}, ` : '';
  return [
    `${format.name} ${width}x${height} (${describeFormat(format)}), ${meaning}${colour.range} range`,
    table([['plane', 'offset', 'in hex', 'stride', 'row bytes', 'pad bytes', 'rows', 'pad rows'], ...planes]),
    `frame size ${frameSize} (${hex(frameSize)})${skip > 0 ? `, after ${counted(skip, 'skipped byte')}` : ''}`,
    ...(count ? [`${counted(count.whole, 'frame')}, ${counted(count.leftover, 'byte')} left over`] : []),
  ].join('\n');
}
