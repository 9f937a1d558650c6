/** Says what is wrong with frames read by a layout. docs/detection.md lists the findings. */
import type { DetectOptions } from '../detect/detect';
import { judgeLayout } from '../detect/judge';
import { unique } from '../detect/series';
import { recognise } from '../detect/signatures';
import type { Layout } from '../layout/layout';
import { fullRequest } from '../layout/request';
import { resolveLayout } from '../layout/resolve';
import { memorySource, type ByteSource } from '../storage/byte-source';
import { readFrame, type Dump } from '../storage/dump';
import type { Frame } from '../storage/frame';
import { countFrames, fileAddress } from '../storage/storage';
import { contentFindings, repeatFindings } from './content';
import type { Finding } from './finding';
import { geometryFindings, paddingNotes } from './geometry';
import { lengthFindings, truncation } from './length';
import type { NumberedFrame } from './sampling';
import { byteOrderFindings, depthFindings } from './words';

export interface CheckOptions extends DetectOptions {
  /** The number of the first frame to look at. */
  readonly frame?: number;
}

/** Frames in a row that are looked at, as far as the budget of bytes allows. The last frame is added. */
const RUN_OF_FRAMES = 8;
const BYTE_BUDGET = 64 * 2 ** 20;
const SEVERITIES = ['error', 'warning', 'note'];

/** Worst first. Reads a bounded number of frames, however long the dump is. */
export async function checkDump(dump: Dump, layout: Layout, options: CheckOptions = {}): Promise<Finding[]> {
  const frames: NumberedFrame[] = [];
  for (const index of framesToRead(dump, layout, options.frame ?? 0)) {
    options.signal?.throwIfAborted();
    frames.push({ ...(await readFrame(dump, layout, index)), index });
  }
  const source = geometrySource(dump, frames[0]);
  const misread = await misreadings(frames[0], source, options);
  const findings =
    misread.length > 0 ? misread : [...(await lengthFindings(dump, frames[0])), ...soundFindings(frames)];
  return worstFirst(findings).map((finding) => {
    if (!finding.place) return finding;
    const { file, offset } = fileAddress(dump, layout, finding.place.frame, finding.place.frameOffset);
    return { ...finding, place: { ...finding.place, file, byte: offset } };
  });
}

/** For one or a few successive frames of a live stream, numbered from `options.frame`. Worst first. */
export async function checkFrames(live: readonly Frame[], options: CheckOptions = {}): Promise<Finding[]> {
  const frames = live.map((frame, count) => ({ ...frame, index: (options.frame ?? 0) + count }));
  if (frames.length === 0) return [];
  const misread = await misreadings(frames[0], undefined, options);
  // Read at too long a stride, a whole frame seems to be cut short.
  const mended = misread[0]?.fix && resolveLayout(misread[0].fix);
  const cut = frames
    .filter((frame) => !mended || truncation({ ...frame, layout: mended }, 'error').length > 0)
    .flatMap((frame) => truncation(frame, 'error'))
    .slice(0, 1);
  return worstFirst([...cut, ...(misread.length > 0 ? misread : soundFindings(frames))]);
}

/** Only what is wrong with the layout itself, as the first frame shows it. */
export async function checkLayout(
  dump: Dump,
  layout: Layout,
  options: DetectOptions = {},
): Promise<Finding[]> {
  const frame = { ...(await readFrame(dump, layout, 0)), index: 0 };
  const misread = await misreadings(frame, geometrySource(dump, frame), options);
  return misread.length > 0 ? misread : depthFindings(frame).filter(({ severity }) => severity !== 'note');
}

function framesToRead(dump: Dump, layout: Layout, first: number): number[] {
  const { whole } = countFrames(dump, layout);
  const count = Math.min(
    RUN_OF_FRAMES,
    Math.max(2, Math.floor(BYTE_BUDGET / layout.frameSize)),
    whole - first,
  );
  const run = Array.from({ length: Math.max(1, count) }, (_, index) => first + index);
  return unique([...run, Math.max(first, whole - 1)]);
}

/** The file in which the layout's own skip and frame size place the frames, if there is one. */
function geometrySource({ files, framing }: Dump, { index }: NumberedFrame): ByteSource | undefined {
  if (framing.kind === 'contiguous') return files[0];
  return framing.kind === 'file-per-frame' && !framing.shifts ? files[index] : undefined;
}

/** Faults of the layout itself. While there is one, what the samples hold means nothing. */
async function misreadings(
  frame: NumberedFrame,
  file: ByteSource | undefined,
  options: CheckOptions,
): Promise<Finding[]> {
  const { layout, bytes, index, missing } = frame;
  if (layout.format.model === 'opaque') return [];
  const kind = recognise(bytes.subarray(0, missing[0]?.start));
  if (kind) {
    const message = `the bytes are not raw ${layout.format.name}, but ${kind}`;
    return [{ code: 'format', severity: 'error', message, place: { frame: index, frameOffset: 0 } }];
  }
  const swapped = byteOrderFindings(frame);
  const stated = swapped[0]?.fix ? resolveLayout(swapped[0].fix) : layout;
  const given = file ? stated : { ...stated, skip: 0 };
  const delivered = missing.at(-1)?.end === bytes.length ? missing.at(-1)?.start : undefined;
  const { better, reasons } = await judgeLayout(
    file ?? memorySource('', bytes.subarray(0, delivered)),
    given,
    options,
  );
  if (!better) return swapped;
  const mended = file ? better : { ...better, skip: layout.skip + better.skip };
  const unswapped =
    swapped.length > 0 && better.format === stated.format ? inGivenOrder(frame, mended) : undefined;
  if (unswapped) return geometryFindings(layout, unswapped, reasons, file ? 0 : index);
  const findings = geometryFindings(stated, mended, reasons, file ? 0 : index);
  const isSameFormat = better.format === stated.format;
  return [...findings, ...(isSameFormat ? swapped.map((each) => ({ ...each, fix: findings[0]?.fix })) : [])];
}

/** At a wrong stride the byte order may be misjudged. The mended layout in the frame's own order, if that is right after all. */
function inGivenOrder(frame: NumberedFrame, mended: Layout): Layout | undefined {
  const layout = resolveLayout({ ...fullRequest(mended), endian: frame.layout.recoding.endian });
  return byteOrderFindings({ ...frame, layout }).length === 0 ? layout : undefined;
}

function soundFindings(frames: readonly NumberedFrame[]): Finding[] {
  const [{ layout, index }] = frames;
  if (layout.format.model === 'opaque') return [];
  const run = frames.filter((frame, count) => frame.index === index + count);
  return [...contentFindings(frames), ...repeatFindings(run), ...paddingNotes(layout, index)];
}

function worstFirst(findings: readonly Finding[]): Finding[] {
  return findings.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}
