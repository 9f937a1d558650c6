/** Checks how samples sit in their words: the byte order, the depth and the shift. */
import { codingCost } from '../detect/coding-cost';
import { scatteredPatches } from '../detect/patches';
import { wordUse } from '../detect/words';
import { recodingOptions } from '../formats/recode';
import type { Layout } from '../layout/layout';
import { resolveLayout } from '../layout/resolve';
import { fixWith, percent, placeOfPixel, type Finding } from './finding';
import { Sampling, type NumberedFrame } from './sampling';

/** The layout that reads whole words, where the format keeps its samples in words. */
function wholeWords(layout: Layout): Layout | undefined {
  const request = layout.format.planes[0].coding.kind === 'word' && fixWith(layout, { bits: 16, shift: 0 });
  return request ? resolveLayout(request) : undefined;
}

export function byteOrderFindings(frame: NumberedFrame): Finding[] {
  const { layout, bytes, missing, index } = frame;
  const { endian } = recodingOptions(layout.format);
  const other = endian === 'le' ? 'be' : 'le';
  const own = wholeWords(layout) ?? layout;
  const swapped = endian !== undefined && fixWith(own, { endian: other });
  if (!swapped) return [];
  const patches = scatteredPatches(layout, missing[0]?.start ?? bytes.length, 192);
  const [stated, found] = [own, resolveLayout(swapped)].map(
    (each) => codingCost(each, bytes, patches, [0]).bitsPerByte,
  );

  if (!(found < 0.9 * stated - 0.15)) return [];
  const message =
    `the words are ${other === 'be' ? 'big' : 'little'}-endian: with their bytes swapped the picture is smoother, ` +
    `and would compress to ${percent(found / 8)} instead of ${percent(stated / 8)}`;
  const fix = fixWith(layout, { endian: other });
  return [
    { code: 'byte-order', severity: 'warning', message, fix, place: placeOfPixel(layout, index, 0, 0) },
  ];
}

export function depthFindings(frame: NumberedFrame): Finding[] {
  const { layout } = frame;
  const { coding } = layout.format.planes[0];
  const whole = wholeWords(layout);
  if (!whole || coding.kind !== 'word' || ['Z', 'Data'].includes(layout.format.components[0].channel))
    return [];
  const words = new Sampling(frame, whole.format.components[0], whole);
  const values = words.values();
  if (values.length < 4) return [];
  const used = values.reduce((all, value) => all | value);
  const found = wordUse(used);
  const highest = values[values.length - 1];
  const [top, foundTop] = [coding.bits + coding.shift, found.bits + found.shift];
  const stated = `bits ${coding.shift} to ${top - 1}`;
  const depth = `${found.bits} bits${found.shift > 0 ? ` shifted by ${found.shift}` : ''}`;
  const report = (
    severity: Finding['severity'],
    message: string,
    isShown: (word: number) => boolean,
  ): Finding[] => [
    { code: 'bit-depth', severity, message, fix: fixWith(layout, found), place: words.placeOf(isShown) },
  ];

  const overflows = (word: number): boolean => word >= 2 ** top;
  // Top bits that are the same in every word are a tag or a filler, and lose nothing.
  if (new Set(values.map((value) => value >> top)).size > 1)
    return report(
      'warning',
      `${percent(words.share(overflows))} of the words have bits set above the ${stated} that are read; ` +
        `they reach ${highest}, as ${depth} would`,
      overflows,
    );
  if (foundTop >= top) return [];
  // Two unused bits are just a dark scene, unless the values pile up at the very end of the smaller scale.
  const isPiled = words.counts[highest] > 2 * words.counts[values[values.length - 2]] + 2;
  const isClipped = isPiled && highest >> found.shift === 2 ** found.bits - 1;
  const isSure = isClipped || top - foundTop >= 6 || (top - foundTop >= 4 && highest >= 0.7 * 2 ** foundTop);
  return report(
    isSure ? 'warning' : 'note',
    `no word exceeds ${highest}, so the top ${top - foundTop} of ${stated} are never used: ` +
      `${isSure ? '' : 'the scene is dark, or '}the samples are ${depth}`,
    (word) => word === highest,
  );
}
