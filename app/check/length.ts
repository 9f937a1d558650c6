/** Checks that the bytes come to whole frames. */
import { usedLines } from '../detect/band';
import { Bands } from '../detect/bands';
import { NOISE_LEVEL } from '../detect/difference';
import type { Layout } from '../layout/layout';
import { classifyByte } from '../samples/classify';
import { readFrame, type Dump } from '../storage/dump';
import { describeMisfits } from '../storage/misfits';
import { countFrames, delimitsFrames } from '../storage/storage';
import { counted, grouped } from '../text/numbers';
import { fixWith, percent, type Finding, type Place } from './finding';
import type { NumberedFrame } from './sampling';

/** A frame that lacks some of its samples. */
export function truncation(
  { layout, missing, index }: NumberedFrame,
  severity: Finding['severity'],
): Finding[] {
  const lost = missing.filter(({ start }) => start < layout.dataEnd);
  if (lost.length === 0 || lost.every(({ start, end }) => !holdsSamples(layout, start, end))) return [];
  const count = lost.reduce((sum, { start, end }) => sum + Math.min(end, layout.dataEnd) - start, 0);
  const message =
    `frame ${index} is cut short: it has ${grouped(layout.dataEnd - count)} of the ` +
    `${grouped(layout.dataEnd)} bytes that its samples need, so ${percent(count / layout.dataEnd)} is missing`;
  return [{ code: 'truncated', severity, message, place: placeOfByte(layout, index, lost[0].start) }];
}

/** What follows the last whole frame: either a frame that was cut short, or harmless slack. */
export async function lengthFindings(dump: Dump, first: NumberedFrame): Promise<Finding[]> {
  const { layout } = first;
  if (delimitsFrames(dump, layout))
    return describeMisfits(dump, layout).map((message) =>
      message.includes('is truncated')
        ? { code: 'truncated', severity: 'error', message }
        : { code: 'trailing-bytes', severity: 'note', message },
    );
  const { whole, leftover, viewable } = countFrames(dump, layout);
  if (whole === 0) return truncation(first, 'error');
  if (leftover === 0) return [];
  if (viewable > whole) {
    const last = { ...(await readFrame(dump, layout, whole)), index: whole };
    if (leftover > layout.frameSize / 2 || beginsLike(last, first, leftover))
      return truncation(last, 'warning');
  }
  const message =
    `after ${counted(whole, 'whole frame')} of ${grouped(layout.frameSize)} bytes, the file ends with ` +
    `${counted(leftover, 'byte')} unlike the start of another`;
  const fix = whole === 1 ? fixWith(layout, { frameSize: layout.frameSize + leftover }) : undefined;
  return [
    { code: 'trailing-bytes', severity: 'note', message, fix, place: { frame: whole, frameOffset: 0 } },
  ];
}

/** True if the rows that are there change from one to the next about as the first frame's do. */
function beginsLike(cut: NumberedFrame, first: NumberedFrame, length: number): boolean {
  const { layout } = cut;
  const lines = Math.min(usedLines(layout, 0), Math.floor(length / layout.planes[0].stride));
  if (lines < 8) return false;
  const [own, usual] = [cut, first].map(({ bytes }) => new Bands(bytes).of(layout, 0, 0).usualStep(0, lines));
  const isSameStart = cut.bytes.subarray(0, length).every((byte, at) => byte === first.bytes[at]);
  return isSameStart || (own > 0 && own < NOISE_LEVEL && Math.abs(own - usual) < 0.5);
}

function holdsSamples(layout: Layout, start: number, end: number): boolean {
  return (
    layout.planes.some(
      ({ offset, stride, usedRows, rowBytes }) =>
        start < offset + stride * (usedRows - 1) + rowBytes && end > offset,
    ) || end >= layout.dataEnd
  );
}

function placeOfByte(layout: Layout, frame: number, frameOffset: number): Place {
  const role = classifyByte(layout, frameOffset);
  const pixel = role.kind === 'sample' ? { x: role.samples[0].x, y: role.samples[0].y } : {};
  return { frame, frameOffset, ...pixel };
}
