/** The words that table rows are written in. */
import type { Coding, Endian, Packing } from '../coding';
import type { ColourModel, FormatSpec, PlaneSpec } from '../format';

/** A table row without its names. */
export type Shape = Omit<FormatSpec, 'name' | 'fourcc' | 'aliases'>;

/** Horizontal and vertical chroma subsampling. */
export type Subsampling = readonly [number, number];
export const SUB_410: Subsampling = [4, 4];
export const SUB_411: Subsampling = [4, 1];
export const SUB_420: Subsampling = [2, 2];
export const SUB_422: Subsampling = [2, 1];
export const SUB_440: Subsampling = [1, 2];
export const SUB_444: Subsampling = [1, 1];

export const BYTE: Coding = { kind: 'byte', bits: 8, shift: 0 };

export const CRU_CAVEAT = 'its 64-bit units are assumed to be little-endian, which is not documented';

export function lowBits(bits: number, endian: Endian = 'le'): Coding {
  return { kind: 'word', bits, shift: 0, endian };
}

export function highBits(bits: number, endian: Endian = 'le'): Coding {
  return { kind: 'word', bits, shift: 16 - bits, endian };
}

export function packed(bits: number, packing: Packing): Coding {
  return { kind: 'packed', bits, packing };
}

export function block(bits: number, bytes: number): Coding {
  return { kind: 'block', bits, bytes };
}

/** `aliases` is a list with spaces, such as "ffmpeg:yuv420p gst:I420". */
export function row(name: string, fourcc: string | undefined, shape: Shape, aliases = ''): FormatSpec {
  return { name, fourcc, aliases: aliases.split(' ').filter(Boolean), ...shape };
}

/** `order` lists the samples by rising address, such as "Y Cb Y Cr". */
export function plane(order: string, coding: Coding, [subX, subY]: Subsampling = SUB_444): PlaneSpec {
  const channels = order.split(' ') as PlaneSpec['order'];
  const name = channels.length > 4 ? [...new Set(channels)].join('') : channels.join('');
  return { name, order: channels, coding, subX, subY };
}

/** All channels in one plane. */
export function interleaved(model: ColourModel, order: string, coding: Coding = BYTE): Shape {
  return { model, planes: [plane(order, coding)] };
}

/** All channels in one word, listed from its top bit down, such as "R5 G6 B5". */
export function bitFields(model: ColourModel, fields: string, endian: Endian = 'le'): Shape {
  const widths = fields.split(' ').map((field) => Number(field.replace(/\D/g, '')));
  return interleaved(model, fields.replace(/\d/g, ''), { kind: 'fields', widths, endian });
}

export function planar(chroma: 'Cb Cr' | 'Cr Cb', sub: Subsampling, coding: Coding = BYTE): Shape {
  const chromaPlanes = chroma.split(' ').map((channel) => plane(channel, coding, sub));
  return { model: 'yuv', planes: [plane('Y', coding), ...chromaPlanes] };
}

export function semiPlanar(chroma: 'Cb Cr' | 'Cr Cb', sub: Subsampling, coding: Coding = BYTE): Shape {
  return { model: 'yuv', planes: [plane('Y', coding), plane(chroma, coding, sub)] };
}

/** The M form of a shape: one buffer for each plane. */
export function separate(shape: Shape): Shape {
  return { ...shape, separateBuffers: true };
}
