/** Makes docs/formats.md from the format table and from the data that drives its tests. */
import { format as prettify } from 'prettier';
import { describeFormat } from '../../app/formats/describe';
import type { FormatSpec } from '../../app/formats/format';
import { findFormat, spellingsOf } from '../../app/formats/names';
import { FORMAT_FAMILIES, FORMAT_TABLE } from '../../app/formats/table';
import { resolveFormat } from '../../app/layout/resolve';
import { peerName } from './format-peers';
import { hasVector } from './format-vectors';

const code = (text?: string) => (text ? `\`${text.replaceAll(' ', '␣')}\`` : '');
const table = (head: string[], rows: string[][]) =>
  [head, head.map(() => '-'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

const CHECKS = {
  FFmpeg: (spec: FormatSpec) => peerName(spec, 'ffmpeg'),
  GStreamer: (spec: FormatSpec) => peerName(spec, 'gst'),
  vector: (spec: FormatSpec) => hasVector(spec.name),
};
const checksOf = (spec: FormatSpec) => Object.keys(CHECKS).filter((check) => CHECKS[check](spec));

function familySection({ title, formats }): string {
  if (formats[0].model === 'opaque')
    return `## ${title}\n\nThese open as hex, and need no size.\n\n${formats.map(({ name, fourcc }) => `${name} ${code(fourcc)}`).join(', ')}`;
  const rows = formats.map((spec) => [
    spec.name,
    code(spec.fourcc),
    describeFormat(resolveFormat(spec.name)),
    spec.aliases.join(', '),
    checksOf(spec).join(', '),
  ]);
  return `## ${title}\n\n${table(['Name', 'Fourcc', 'Storage', 'Other names', 'Verified by'], rows)}`;
}

function misleadingNames(): string {
  const spellings = new Set(FORMAT_TABLE.flatMap(spellingsOf).map((name) => name.toUpperCase()));
  const notes = [...spellings].sort().flatMap((name) => {
    // Fourccs that only case tells apart have no one meaning in capitals.
    const isAmbiguous = FORMAT_TABLE.filter(({ fourcc }) => fourcc?.toUpperCase() === name).length > 1;
    return isAmbiguous ? [] : (findFormat(name)?.note ?? []);
  });
  return notes.map((note) => `- ${note}.`).join('\n');
}

function assumptions(): string {
  const caveats = [...new Set(FORMAT_TABLE.flatMap(({ caveat }) => caveat ?? []))];
  const namesWith = (caveat) => FORMAT_TABLE.filter((spec) => spec.caveat === caveat).map(({ name }) => name);
  return table(
    ['Format', 'Assumption'],
    caveats.map((caveat) => [namesWith(caveat).join(', '), caveat]),
  );
}

export function formatsPage(): Promise<string> {
  const pictured = FORMAT_TABLE.filter(({ model }) => model !== 'opaque');
  const countBy = (check: string) => `${pictured.filter(CHECKS[check]).length}`;
  const page = `<!-- Written by \`npm run docs:formats\` from app/formats/table/ and test/support/formats-page.ts. -->

# Formats

${pictured.length} formats open as pictures, of which ${pictured.filter(({ fourcc }) => fourcc).length} are V4L2's. ${FORMAT_TABLE.length - pictured.length} opaque or compressed ones open as hex.
\`stridescope formats NAME\` draws the byte order of any. To add one, add a row in app/formats/table/ and, unless FFmpeg or
GStreamer knows it, a vector in test/support/format-vectors.ts.

## How they are verified

${table(
  ['Verified by', 'Formats', 'Method'],
  [
    ['FFmpeg', countBy('FFmpeg'), 'FFmpeg 5.1 reads a frame of noise, and every sample must equal ours'],
    ['GStreamer', countBy('GStreamer'), 'The same with GStreamer 1.22'],
    [
      'vector',
      countBy('vector'),
      "Bytes and samples worked out from the format's description, for those that neither version converts exactly",
    ],
  ],
)}

A format that differs from another only in name, as NV12M from NV12, is checked under the other's name. Every macro and
fourcc is also checked against the installed \`linux/videodev2.h\`. A vector shows that we read the description rightly, not that
hardware follows it: no tiled, packed or vendor layout has been checked against a real device.

The kernel's documentation gives the rows of its 4x4 M420 example the offsets 0, 4, 8, 16, 20, 24. That is an erratum: its own
text says that all rows are equally long, and they start at **0, 4, 8, 12, 16, 20**. Its YUV420 and YUV410 examples also show Cr
before Cb, though both store Cb first.

Where a layout is not fully published, opening the format prints what is assumed:

${assumptions()}

## Names

A bare name is looked up as a V4L2 macro or a name below, then as a fourcc (also in hex), then in FFmpeg, GStreamer, DRM and
libcamera, and last among names in common use. \`ffmpeg:\`, \`gst:\`, \`drm:\` or \`libcamera:\` picks the vocabulary. Case counts only
between fourccs such as \`pGAA\` and \`pgAA\`. FFmpeg's \`yuvj\` names set full range. "10-bit 4:2:0" is two formats: P010 keeps
its samples in the high bits of each word, while yuv420p10le and Y4M keep them in the low bits.

These names mean other bytes elsewhere, and print a note:

${misleadingNames()}

## Other sample storage

${table(
  ['Flag', 'Applies to', 'Example'],
  [
    [
      '`--bits`, `--shift`',
      'Samples in 16-bit words; `--bits` also to packed Bayer and grey',
      '`--format RG10 --shift 6` on a Jetson Xavier',
    ],
    [
      '`--endian`',
      'Any samples in words of 2 to 8 bytes',
      '`--format SRGGB16 --endian be` on a Raspberry Pi 5',
    ],
    [
      '`--packing`',
      'Bayer and grey of 10, 12 or 14 bits, and formats that are packed already',
      '`--format BG10 --packing le` on Rockchip CIF',
    ],
  ],
)}

${FORMAT_FAMILIES.map(familySection).join('\n\n')}
`;
  return prettify(page, { parser: 'markdown' });
}
