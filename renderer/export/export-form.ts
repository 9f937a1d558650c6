import type { FileType } from '../../app/export/request';
import { rateAsRatio } from '../../app/hints/hint';
import type { ExportChoice } from '../../app/protocol/values';
import { parseCount, parseCountList, parseRegion } from '../../app/text/numbers';
import type { Timeline } from '../frames/feed';
import type { Inspection } from '../session/inspection';

/** The export dialog's fields, as they were typed. */
export interface ExportForm {
  readonly type: FileType;
  readonly depth: 8 | 16;
  readonly frames: 'this' | 'all' | 'range';
  readonly first: string;
  readonly last: string;
  readonly plane?: number;
  readonly region: string;
  readonly format: string;
  readonly strides: string;
  /** Whether the Display panel's choices apply. */
  readonly asShown: boolean;
}

export function defaultForm({ layout, playback }: Inspection): ExportForm {
  const format = layout.value?.format.name ?? '';
  const [first, last] = [playback.bounds.value.first, playback.bounds.value.last].map(String);
  return {
    type: 'png',
    depth: 8,
    frames: 'this',
    first,
    last,
    region: '',
    format,
    strides: '',
    asShown: true,
  };
}

export function hasDepth({ type }: ExportForm): boolean {
  return type === 'png' || type === 'ppm' || type === 'pgm';
}

/** One plane's raw bytes are written as they are stored, so no region or display setting applies. */
export function isVerbatim({ type, plane }: ExportForm): boolean {
  return type === 'raw' && plane !== undefined;
}

/** Whole raw frames can be given another format and stride. */
export function isRepacked({ type, plane }: ExportForm): boolean {
  return type === 'raw' && plane === undefined;
}

/** Throws where a field cannot be read. */
export function exportChoice(form: ExportForm, { playback, orientation }: Inspection): ExportChoice {
  const { type, plane, region, format, strides } = form;

  return {
    type,
    frames: chosenFrames(form, playback),
    plane,
    depth: hasDepth(form) ? form.depth : undefined,
    region: region.trim() === '' || isVerbatim(form) ? undefined : parseRegion(region),
    orientation: form.asShown && !isVerbatim(form) ? orientation.value : undefined,
    to: isRepacked(form)
      ? { format, strides: strides.trim() === '' ? undefined : parseCountList(strides, 'stride') }
      : undefined,
    frameRate: type === 'y4m' ? rateAsRatio(playback.rate.value) : undefined,
  };
}

function chosenFrames(form: ExportForm, { index, bounds }: Timeline): ExportChoice['frames'] {
  if (form.frames === 'all') return bounds.value;
  if (form.frames === 'this') return { first: index.value, last: index.value };
  return { first: parseCount(form.first, 'first frame'), last: parseCount(form.last, 'last frame') };
}
