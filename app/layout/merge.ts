/** Lays one request over another, so that nothing which followed from an overruled value is left behind. */
import { findFormat, rangeOfName } from '../formats/names';
import type { FormatSpec } from '../formats/format';
import { RECODING_KEYS, recodeFormat } from '../formats/recode';
import { unlessRefused } from '../input-error';
import type { Layout, LayoutRequest } from './layout';
import { fullRequest, minimalRequest, withoutBlanks } from './request';
import { layoutIfPossible, resolveFormat } from './resolve';

type Field = keyof LayoutRequest;

/**
 * `above` wins. Of `below`, a new width sets the strides aside and a new height the rows. Those, and a new format,
 * stride or row count, set aside the offsets and the frame size too.
 */
export function mergeRequests(below: LayoutRequest, above: LayoutRequest): LayoutRequest {
  const layout = layoutIfPossible(below);
  const stated = withoutBlanks(above);
  const kept = layout ? minimalRequest(layout) : below;
  const known = layout ? fullRequest(layout) : below;
  const inherited = afterFormatChange(without(kept, staleFields(known, stated)), stated, layout);
  const merged = withoutBlanks({ ...without(inherited, misfitRecoding(inherited, stated)), ...stated });
  const outgrowsFrame = layout && stated.frameSize === undefined && !layoutIfPossible(merged);
  return outgrowsFrame ? without(merged, ['frameSize']) : merged;
}

function without(request: LayoutRequest, fields: readonly Field[]): LayoutRequest {
  return Object.fromEntries(Object.entries(request).filter(([field]) => !fields.includes(field as Field)));
}

function staleFields(known: LayoutRequest, stated: LayoutRequest): Field[] {
  const changes = (field: 'width' | 'height' | 'packing'): boolean =>
    stated[field] !== undefined &&
    stated[field] !== known[field] &&
    (field === 'packing' || known[field] !== undefined);
  const changesList = (field: 'strides' | 'rows'): boolean =>
    stated[field]?.some((value, plane) => typeof value === 'number' && value !== known[field]?.[plane]) ??
    false;
  // A layout that states every number has no shift or packing unless it says so.
  const isWhole = stated.format && stated.strides && stated.rows && stated.offsets && stated.frameSize;
  if (isWhole) return [...RECODING_KEYS];
  const stale: Field[] = [];
  if (changes('width')) stale.push('strides');
  if (changes('height')) stale.push('rows');
  const moves = stale.length > 0 || changesList('strides') || changesList('rows') || changes('packing');
  return moves && known.format !== undefined ? [...stale, 'offsets', 'frameSize'] : stale;
}

/** NV21 for NV12 keeps everything. YUV420 for NV12 keeps the first plane's padding. YUYV keeps only its rows. */
function afterFormatChange(
  kept: LayoutRequest,
  { format: name }: LayoutRequest,
  layout?: Layout,
): LayoutRequest {
  const [before, after] = [specOf(kept.format), specOf(name)];
  if (!after || kept.format === undefined) return kept;
  // A range that the new name states, or that belongs to another colour model, is not inherited.
  const sameModel = before?.model === after.model;
  const coloured = without(
    kept,
    sameModel ? (rangeOfName(name ?? '') ? ['range'] : []) : ['matrix', 'range'],
  );
  if (before === after) return coloured;
  const sameCoding = JSON.stringify(before?.planes[0].coding) === JSON.stringify(after.planes[0].coding);
  const recoded = {
    ...(sameCoding ? coloured : without(coloured, RECODING_KEYS)),
    ...mosaicEndian(after, layout),
  };
  const [old, next] = [before ? geometryOf(before) : [], geometryOf(after)];
  if (old.join() === next.join()) return recoded;
  // Where the format below was impossible, its stride is the one fact that it has to give.
  const keepsStride = !layout || old[0] === next[0];
  const strides = keepsStride ? kept.strides?.slice(0, 1) : undefined;
  return { ...without(recoded, ['offsets', 'frameSize']), strides, rows: kept.rows?.slice(0, 1) };
}

/** A mosaic that was stored as grey, as in a 16-bit PGM, keeps its byte order when it is named for what it is. */
function mosaicEndian({ model }: FormatSpec, layout?: Layout): LayoutRequest {
  const coding = layout?.format.model === 'grey' ? layout.format.planes[0].coding : undefined;
  return model === 'bayer' && coding?.kind === 'word' && coding.endian === 'be' ? { endian: 'be' } : {};
}

/** The inherited bits, shift, endian and packing that do not go with those stated. */
function misfitRecoding(inherited: LayoutRequest, stated: LayoutRequest): readonly Field[] {
  const spec = specOf(stated.format ?? inherited.format);
  const attempts: (readonly Field[])[] = [[], ['shift'], ['shift', 'endian'], ['packing'], RECODING_KEYS];
  const fits = (dropped: readonly Field[]): boolean =>
    unlessRefused(() => spec && recodeFormat(spec, { ...without(inherited, dropped), ...stated })) !==
    undefined;
  return attempts.find(fits) ?? [];
}

/** Equal for two planes that take the same bytes for any size. */
function geometryOf({ name }: FormatSpec): string[] {
  const { planes, lineOrder } = resolveFormat(name);
  return planes.map(({ group, tiling }) =>
    JSON.stringify([group.bytes / group.width, group.height, tiling, lineOrder]),
  );
}

function specOf(name: string | undefined): FormatSpec | undefined {
  return name === undefined ? undefined : unlessRefused(() => findFormat(name)?.spec);
}
