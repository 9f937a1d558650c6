/** Where each stored pixel appears in the picture, once fields are woven or picked and quadrants set apart. */
import type { Layout } from '../layout/layout';
import type { Display } from './display';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export function pictureSize({ width, height }: Layout, { field = 'woven' }: Display): Size {
  return {
    width,
    height: field === 'woven' || height === 1 ? height : fieldRows(height, field === 'top' ? 0 : 1),
  };
}

/** The stored pixel that is shown at a position in the picture. */
export function storedPixel(layout: Layout, display: Display, x: number, y: number): Point {
  return { x: storedColumn(layout, display, x), y: storedRow(layout, display, y) };
}

/** The inverse of `storedPixel`. A pixel of the field that is not shown has no position. */
export function picturePosition(layout: Layout, display: Display, x: number, y: number): Point | undefined {
  const cell = quadrantCell(layout, display);
  const { field = 'woven' } = display;
  const column = cell ? sortedByCell(x, layout.width, cell) : x;
  const row = wovenRow(layout.height, display, cell ? sortedByCell(y, layout.height, cell) : y);
  if (field === 'woven' || layout.height === 1) return { x: column, y: row };
  return row % 2 === (field === 'top' ? 0 : 1) ? { x: column, y: row >> 1 } : undefined;
}

export function storedColumn(layout: Layout, display: Display, x: number): number {
  const cell = quadrantCell(layout, display);
  return cell ? unsortedByCell(x, layout.width, cell) : x;
}

export function storedRow(layout: Layout, display: Display, y: number): number {
  const { height } = layout;
  const { field = 'woven', fieldStorage = 'interleaved' } = display;
  const woven = field === 'woven' || height === 1 ? y : 2 * y + (field === 'top' ? 0 : 1);
  const first = fieldStorage === 'seq-tb' ? 0 : 1;
  const row =
    fieldStorage === 'interleaved'
      ? woven
      : (woven >> 1) + (woven % 2 === first ? 0 : fieldRows(height, first));
  const cell = quadrantCell(layout, display);
  return cell ? unsortedByCell(row, height, cell) : row;
}

/** The side of a square of like sites, if the picture is shown as quadrants, and otherwise 0. */
export function quadrantCell({ format: { mosaic } }: Layout, { bayer, channel }: Display): number {
  return mosaic && bayer === 'quadrants' && !channel ? mosaic.size / 2 : 0;
}

function wovenRow(height: number, { fieldStorage = 'interleaved' }: Display, row: number): number {
  if (fieldStorage === 'interleaved') return row;
  const first = fieldStorage === 'seq-tb' ? 0 : 1;
  const firstRows = fieldRows(height, first);
  return row < firstRows ? 2 * row + first : 2 * (row - firstRows) + 1 - first;
}

/** The top field has parity 0, and the spare row of an odd height. */
function fieldRows(height: number, parity: number): number {
  return (height + 1 - parity) >> 1;
}

/** Moves the even cells of an axis before the odd ones. */
function sortedByCell(at: number, length: number, cell: number): number {
  const isOdd = Math.floor(at / cell) % 2 === 1;
  return (isOdd ? evenCellsLength(length, cell) : 0) + Math.floor(at / (2 * cell)) * cell + (at % cell);
}

function unsortedByCell(at: number, length: number, cell: number): number {
  const evens = evenCellsLength(length, cell);
  const inHalf = at < evens ? at : at - evens;
  return Math.floor(inHalf / cell) * 2 * cell + (inHalf % cell) + (at < evens ? 0 : cell);
}

function evenCellsLength(length: number, cell: number): number {
  return Math.floor(length / (2 * cell)) * cell + Math.min(cell, length % (2 * cell));
}
