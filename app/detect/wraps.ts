/**
 * Tests a stride at one column alone: the file's first, where each row wraps round to the next if there is no header.
 * That is cheap enough to try every stride, and with no other column to get lucky in, a faint jump is enough.
 */
import { DIFFERENCE } from './difference';
import { earlyLines } from './seams';
import { lowest, memoised, range, spread } from './series';
import type { Survey } from './survey';

/** Like bytes that are summed on each side of a place, so that their noise cancels. */
const RUN = 8;

const [SHORTEST, LONGEST] = [48, 16_384];
const LEAST_CERTAINTY = 2.5;

/** The one of a few strides at which nearly every row wraps, if there is one. */
export function plainWrap(survey: Survey, strides: readonly number[]): number | undefined {
  const plain = strides.filter((stride) => stride >= SHORTEST && wrapCertainty(survey, stride, 48) > 5);
  return plain.length === 1 ? plain[0] : undefined;
}

/** The strides whose rows wrap most surely, each with its certainty. `suspects` need only be near to one. */
export function findWraps(survey: Survey, suspects: readonly number[]): Map<number, number> {
  const certainty = memoised((stride: number) => wrapCertainty(survey, stride, 128));
  const isSettled = suspects.some((stride) => stride >= SHORTEST && certainty(stride) > 8);
  const glanced = isSettled ? suspects : sweep(survey, suspects);
  // Every multiple of a stride wraps as well.
  const surest = lowest(glanced, 3, (stride) => -certainty(stride));
  const parts = surest.flatMap((stride) => range(2, 9).map((count) => stride / count));
  const tried = [...suspects, ...surest, ...parts].filter((s) => Number.isInteger(s) && s >= SHORTEST);
  const sure = tried.filter((stride) => certainty(stride) > LEAST_CERTAINTY);
  // At half a stride every other line wraps, which is 0.7 as certain.
  const outdoes = (rival: number, stride: number): boolean =>
    rival < stride
      ? stride % rival === 0 && certainty(rival) > 0.8 * certainty(stride)
      : rival % stride === 0 && certainty(stride) <= 0.8 * certainty(rival);
  const own = sure.filter(
    (stride) => suspects.includes(stride) || !sure.some((each) => outdoes(each, stride)),
  );
  return new Map(own.map((stride) => [stride, certainty(stride)]));
}

/** The most promising of the strides that are aligned, that fill the file, or that lie near a suspect. */
function sweep(survey: Survey, suspects: readonly number[]): number[] {
  const { fileSize, bytes } = survey;
  const longest = Math.min(LONGEST, 6 * Math.sqrt(fileSize), bytes.length / 24);
  const isNear = (stride: number): boolean => suspects.some((each) => Math.abs(stride - each) < each / 24);
  const strides = range(SHORTEST, longest).filter(
    (stride) => stride % 16 === 0 || (2 * fileSize) % stride === 0 || (stride % 4 === 0 && isNear(stride)),
  );
  return lowest(strides, 8 + strides.length / 12, (stride) => -wrapCertainty(survey, stride, 12));
}

/** How far the jumps between rows stand above those just beside them, in standard errors. */
function wrapCertainty(survey: Survey, stride: number, lineCount: number): number {
  const { bytes, period } = survey;
  const { first, end } = earlyLines(survey, stride);
  const unit = period === 1 ? 2 : period;
  const run = Math.max(1, Math.min(RUN, Math.floor(stride / unit / 16)));
  const reach = run * unit;
  const lines = spread(first, end - 2, lineCount);
  let [sum, squares] = [0, 0];
  for (const line of lines) {
    const at = line * stride;
    const beside = Math.max(jumpAt(bytes, at - reach, unit, run), jumpAt(bytes, at + reach, unit, run));
    const excess = jumpAt(bytes, at, unit, run) - beside;
    sum += excess;
    squares += excess * excess;
  }
  return sum / Math.sqrt(squares + 1e-3);
}

function jumpAt(bytes: Uint8Array, at: number, unit: number, run: number): number {
  const scale = 1 / Math.sqrt(run);
  let jump = 0;
  for (let lane = at; lane < at + unit; lane++) {
    let step = 0;
    for (let n = 0; n < run; n++) step += bytes[lane + n * unit] - bytes[lane - (n + 1) * unit];
    jump += DIFFERENCE[255 + Math.min(255, Math.round(Math.abs(step) * scale))];
  }
  return jump;
}
