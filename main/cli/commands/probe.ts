import type { Command } from 'commander';
import { CHROMA_MODES } from '../../../app/colour/display';
import { InputError } from '../../../app/input-error';
import { probePixel } from '../../../app/samples/probe';
import { readRange } from '../../../app/storage/byte-source';
import { readFrame, refuseAbsentFrame } from '../../../app/storage/dump';
import { classifyFileByte, describeByteRole, type FileByteRole } from '../../../app/storage/file-byte';
import { fileAddress } from '../../../app/storage/storage';
import { counted, hex, parseCount, parsePoint } from '../../../app/text/numbers';
import { optionalChoice, optionalCount } from '../flags';
import { needOfFrame, withInput, type Input } from '../input';
import { addLayoutFlags, type LayoutFlags } from '../layout-flags';
import { examples, note, print, printJson, table } from '../terminal';

interface Flags extends LayoutFlags {
  readonly at?: string;
  readonly byte?: string;
  readonly frame?: string;
  readonly chroma?: string;
  readonly json?: boolean;
}

export function addProbeCommand(program: Command): void {
  addLayoutFlags(program.command('probe'))
    .description("show a pixel's bytes, or a byte's pixels")
    .argument('<source>')
    .option('--at <X,Y>', 'the pixel to look at')
    .option('--byte <N>', 'the file offset to look at')
    .option('--frame <N>', "the frame for --at, or a folder's file for --byte, from 0")
    .option('--chroma <mode>', 'for the RGB value: repeat (the default), centred or left')
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples(
        'probe dump.yuv --format NV12 --size 1920x1080 --stride 2048 --at 412,96',
        'probe dump.yuv --format NV12 --size 1920x1080 --stride 2048 --byte 0x21C010',
      ),
    )
    .action(run);
}

function run(location: string, flags: Flags): Promise<void> {
  const { at, byte } = flags;
  if (at !== undefined && byte === undefined)
    return withInput(location, flags, (input) => probeAt(input, at, flags), needOfFrame(flags.frame));
  if (byte !== undefined && at === undefined)
    return withInput(location, flags, (input) => probeByte(input, byte, flags), {
      bytes: parseCount(byte, 'byte') + 1,
    });
  throw new InputError('probe takes either --at X,Y or --byte N');
}

async function probeAt({ source: { dump }, layout }: Input, at: string, flags: Flags): Promise<void> {
  const { x, y } = parsePoint(at);
  const frame = optionalCount(flags.frame, 'frame') ?? 0;
  const chroma = optionalChoice(flags.chroma, 'chroma', CHROMA_MODES);
  const pixel = probePixel(await readFrame(dump, layout, frame), x, y, { chroma });
  const rgb = layout.format.model === 'opaque' ? undefined : pixel.rgb;
  const samples = pixel.samples.map(({ channel, value = null, plane, slices }) => {
    const addresses = slices.map(({ offset }) => fileAddress(dump, layout, frame, offset));
    const bytes = addresses.map(({ offset }) => offset).sort((a, b) => a - b);
    return {
      channel,
      value,
      plane: layout.planes[plane].name,
      bytes,
      file: dump.files[addresses[0].file].name,
    };
  });
  if (samples.some(({ value }) => value === null))
    note(`frame ${frame} is truncated, and some of this pixel's bytes are missing`);
  if (flags.json) return printJson({ x, y, frame, rgb: rgb ?? null, samples });

  const rows = samples.map(({ channel, value, plane, bytes, file }) => [
    channel,
    value ?? 'missing',
    plane,
    bytes.map((offset) => `${offset} (${hex(offset)})`).join(', ') +
      (dump.files.length > 1 ? ` of ${file}` : ''),
  ]);
  print(`pixel ${x},${y} of frame ${frame}${rgb ? `: RGB ${rgb.join(', ')}` : ''}`);
  print(table([['channel', 'value', 'plane', 'bytes'], ...rows]));
}

async function probeByte({ source: { dump }, layout }: Input, text: string, flags: Flags): Promise<void> {
  const byte = parseCount(text, 'byte');
  const index = dump.framing.kind === 'file-per-frame' ? (optionalCount(flags.frame, 'frame') ?? 0) : 0;
  if (index > 0) refuseAbsentFrame(dump, layout, index);
  const file = dump.files[index];
  if (byte >= file.size)
    throw new InputError(
      `byte ${byte} is past the end of ${file.name}, which has ${counted(file.size, 'byte')}`,
    );
  const [value] = await readRange(file, byte, 1);
  const found = classifyFileByte(dump, layout, index, byte);
  if (flags.json) return printJson({ byte, value, ...byteJson(found, layout) });

  const outside = { header: 'is a header, outside the frames', trailing: 'trails the last whole frame' };
  const meaning =
    found.kind === 'frame'
      ? `is ${describeByteRole(layout, found.role)}, in frame ${found.frame}`
      : outside[found.kind];
  print(`byte ${byte} (${hex(byte)}) holds ${value} (${hex(value, 2)}) and ${meaning}`);
}

function byteJson(found: FileByteRole, layout: Input['layout']): object {
  if (found.kind !== 'frame') return { kind: found.kind, frame: null, plane: null, samples: [] };
  const { frame, role } = found;
  const plane = role.kind === 'gap' ? null : layout.planes[role.plane].name;
  if (role.kind !== 'sample') return { kind: 'padding', frame, plane, samples: [] };
  const samples = role.samples.map(({ channel, x, y, width, height }) => ({ channel, x, y, width, height }));
  return { kind: 'sample', frame, plane, samples };
}
