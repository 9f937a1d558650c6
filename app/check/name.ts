/** A file's name is a hint that its content must bear out. This weighs the two. */
import { SURE, type Candidate, type Detection, type DetectOptions } from '../detect/detect';
import { detectDump } from '../detect/dump';
import { isAnotherPicture } from '../detect/judge';
import { pictureKey } from '../detect/search';
import type { NameHint } from '../hints/file-name';
import { LayoutError, type Layout, type LayoutRequest } from '../layout/layout';
import { isComplete } from '../layout/opaque';
import { fullRequest, withoutBlanks } from '../layout/request';
import { resolveFormat, resolveLayout, tryLayout } from '../layout/resolve';
import type { Dump } from '../storage/dump';
import { countFrames } from '../storage/storage';
import { checkLayout } from './check';

export type Outcome =
  /** The name's layout stands. */
  | { readonly kind: 'name' }
  /** The name was wrong or left something out. `keepsName` if its format and size still stand. */
  | { readonly kind: 'mended'; readonly layout: Layout; readonly why: string; readonly keepsName: boolean }
  | { readonly kind: 'detected'; readonly candidate: Candidate; readonly usesName: boolean }
  | { readonly kind: 'unsure'; readonly detection: Detection };

/** `known` is what the user stated, which nothing may change. The name's request includes it. */
export async function weighName(
  dump: Dump,
  known: LayoutRequest,
  named: NameHint,
  options: DetectOptions = {},
): Promise<Outcome> {
  const byName = isComplete(named.request) ? resolveLayout(named.request) : undefined;
  if (byName && !named.formatIsGuess) return mendName(dump, known, byName, options);

  const hinted = withoutBlanks({
    ...named.request,
    format: named.formatIsGuess ? undefined : named.request.format,
  });
  const hasHint = Object.keys(hinted).some((key) => !(key in withoutBlanks(known)));
  const free = await detectDump(dump, known, options);
  const helped = hasHint ? await detectDump(dump, hinted, options) : free;
  const [unaided, aided] = [free, helped].map(({ candidates }) =>
    candidates.find((c) => c.confidence >= SURE),
  );
  const { size } = dump.files[0];
  const isBelied =
    unaided &&
    (!aided ||
      (unaided.confidence >= 0.9 &&
        isAnotherPicture(resolveLayout(aided.layout), resolveLayout(unaided.layout), size)));
  const candidate = isBelied ? unaided : aided;
  if (!candidate) return { kind: 'unsure', detection: helped.candidates.length > 0 ? helped : free };
  if (byName && pictureKey(byName, size) === pictureKey(resolveLayout(candidate.layout), size))
    return { kind: 'name' };
  return { kind: 'detected', candidate, usesName: hasHint && !isBelied };
}

async function mendName(
  dump: Dump,
  known: LayoutRequest,
  byName: Layout,
  options: DetectOptions,
): Promise<Outcome> {
  if (countFrames(dump, byName).viewable === 0) return { kind: 'name' };
  const fault = (await checkLayout(dump, byName, options)).find(({ fix }) => fix);
  const layout = fault?.fix && tryLayout(fault.fix);
  if (!fault || !layout || layout instanceof LayoutError || !respects(layout, known)) return { kind: 'name' };
  const keepsName = fault.code !== 'format' && fault.code !== 'size';
  return { kind: 'mended', layout, why: fault.message.split(':')[0], keepsName };
}

function respects(layout: Layout, known: LayoutRequest): boolean {
  const stated: Record<string, unknown> = { ...fullRequest(layout) };
  const wanted = { ...known, format: known.format && resolveFormat(known.format).name };
  return Object.entries(withoutBlanks(wanted)).every(([key, value]) =>
    Array.isArray(value)
      ? value.every((each, plane) => typeof each !== 'number' || each === (stated[key] as number[])[plane])
      : value === stated[key],
  );
}
