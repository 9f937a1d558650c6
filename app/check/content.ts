/** Checks what frames hold, once their bytes are known to be in the right places. */
import { diagonalDifferences } from '../detect/naming';
import { byteOffset } from '../layout/addressing';
import { dataBitFindings } from './data-bits';
import { fixWith, placeOfPixel, type Finding } from './finding';
import { flatFindings, rangeFindings } from './levels';
import { Sampling, type NumberedFrame } from './sampling';
import { unwrittenFindings } from './unwritten';
import { depthFindings } from './words';

/** Each kind of finding is reported once, for the first frame that shows it. */
export function contentFindings(frames: readonly NumberedFrame[]): Finding[] {
  const findings = frames.flatMap(frameFindings);
  const isFirst = (finding: Finding): boolean =>
    findings.find(({ code, severity }) => code === finding.code && severity === finding.severity) === finding;
  return findings.filter(isFirst);
}

/** Stops at the first fault, since it would set off the later checks too. */
function frameFindings(frame: NumberedFrame): Finding[] {
  const { model, components } = frame.layout.format;
  const colours = components
    .filter(({ channel }) => channel !== 'A')
    .map((each) => new Sampling(frame, each));
  const sampled = colours.filter(({ total }) => total > 0);
  if (sampled.length === 0) return [];
  const main = model === 'rgb' ? (sampled[1] ?? sampled[0]) : sampled[0];
  const checks = [
    () => depthFindings(frame),
    () => (model === 'hsv' ? [] : flatFindings(sampled)),
    () => unwrittenFindings(frame),
    () => (model === 'hsv' ? [] : dataBitFindings(main)),
    () => [...rangeFindings(main), ...phaseFindings(frame)],
  ];
  const findings: Finding[] = [];
  for (const check of checks)
    if (findings.every(({ severity }) => severity === 'note')) findings.push(...check());
  return findings;
}

/** The two greens of a cell are alike. Red cannot be told from blue, so the fix keeps red's row. */
function phaseFindings({ layout, bytes, index }: NumberedFrame): Finding[] {
  const { name, mosaic } = layout.format;
  const phase = /RGGB|BGGR|GRBG|GBRG/.exec(name)?.[0];
  if (!phase || mosaic?.size !== 2) return [];
  const [main, other] = diagonalDifferences(layout, bytes);
  const [greens, rest] = phase.startsWith('G') ? [main, other] : [other, main];
  if (!(rest < greens / 3)) return [];
  const mended = name.replace(phase, phase[1] + phase[0] + phase[3] + phase[2]);
  const message =
    `the greens lie on the other diagonal: its two samples differ ${(greens / Math.max(rest, 1)).toFixed(1)} ` +
    `times less than those that ${name} calls green`;
  const fix = fixWith(layout, { format: mended });
  return [
    { code: 'bayer-phase', severity: 'warning', message, fix, place: placeOfPixel(layout, index, 0, 0) },
  ];
}

/** A still pattern repeats by design, so this is a note; a real sensor's noise never does. */
export function repeatFindings(frames: readonly NumberedFrame[]): Finding[] {
  const repeats = frames.slice(1).filter((frame, before) => isSame(frame, frames[before]));
  if (repeats.length === 0) return [];
  const [{ layout, index }] = repeats;
  const message =
    `frame ${index} is byte for byte the same as the one before` +
    (frames.length > 2 ? `, as are ${repeats.length} of the ${frames.length - 1} compared` : '');
  return [{ code: 'repeated-frames', severity: 'note', message, place: placeOfPixel(layout, index, 0, 0) }];
}

/** Padding is left out, since it may differ between buffers. */
function isSame(a: NumberedFrame, b: NumberedFrame): boolean {
  if (a.layout.frameSize !== b.layout.frameSize || a.missing.length + b.missing.length > 0) return false;
  return a.layout.planes.every((plane) => {
    const run = plane.addressing.kind === 'tiled' ? plane.addressing.tiling.bytes : plane.rowBytes;
    for (let line = 0; line < plane.usedRows; line++) {
      for (let column = 0; column < plane.rowBytes; column += run) {
        const start = byteOffset(plane, line, column);
        const end = start + Math.min(run, plane.rowBytes - column);
        for (let at = start; at < end; at++) if (a.bytes[at] !== b.bytes[at]) return false;
      }
    }
    return true;
  });
}
