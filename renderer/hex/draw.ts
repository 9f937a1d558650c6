/** Draws the visible cells. A canvas keeps up with video, where an element for each byte would not. */
import { hexDigits } from '../../app/text/numbers';
import type { Link } from '../session/focus';
import type { Palette } from '../theme/palette';
import type { Cell, HexDocument } from './document';
import { HEX_TEXT, type HexGeometry } from './geometry';
import { comparePlaces, type Place } from './grid';

export interface HexDrawing {
  readonly context: CanvasRenderingContext2D;
  readonly width: number;
  readonly height: number;
  readonly document: HexDocument;
  readonly geometry: HexGeometry;
  readonly scroll: Place;
  readonly palette: Palette;
  readonly hexOffsets: boolean;
  readonly link?: Link;
  readonly selection?: readonly [first: Place, last: Place];
}

/** From the top of a line to its text's baseline. */
const BASELINE = 14;

export function drawHex(drawing: HexDrawing): void {
  const { context, width, height, palette, document, geometry, scroll } = drawing;
  context.fillStyle = palette.token('well');
  context.fillRect(0, 0, width, height);
  context.font = `${HEX_TEXT.size}px ${palette.token('mono')}`;
  context.textAlign = 'right';
  const lines = span(scroll.line, geometry.visibleLines, document.lines);
  const columns = span(scroll.column, geometry.visibleColumns + 1, document.columns);
  const litLines = new Set<number>();
  for (const line of lines) {
    for (const column of columns) {
      const cell = document.cell(line, column, drawing.link);
      if (cell) drawCell(drawing, { line, column }, cell);
      if (cell?.lit) litLines.add(line);
    }
  }
  drawGutter(drawing, lines, litLines);
  drawHeader(drawing, columns);
}

function span(from: number, visible: number, total: number): number[] {
  const first = Math.floor(from);
  return Array.from(
    { length: Math.max(0, Math.min(total, Math.ceil(from + visible)) - first) },
    (_, index) => first + index,
  );
}

function drawCell(drawing: HexDrawing, place: Place, { value, tone, lit, changed }: Cell): void {
  const { context, geometry, scroll, palette, selection, document } = drawing;
  const [x, y] = [Math.round(geometry.x(scroll, place.column)), Math.round(geometry.y(scroll, place.line))];
  const fill = (token: string): void => {
    context.fillStyle = palette.token(token);
    context.fillRect(x, y, geometry.cell, HEX_TEXT.line);
  };
  if (tone === 'padding') fill('panel');
  if (changed) fill('changed');
  if (selection && comparePlaces(place, selection[0]) >= 0 && comparePlaces(place, selection[1]) <= 0)
    fill('selection');
  if (lit) drawLit(drawing, x, y, lit);
  context.fillStyle = value === undefined ? palette.token('faint') : colourOf(tone, palette);
  context.fillText(value === undefined ? '··' : document.format(value), x + geometry.cell - 4, y + BASELINE);
}

function colourOf(tone: Cell['tone'], palette: Palette): string {
  if (tone === 'padding') return palette.token('faint');
  return tone === 'plain' ? palette.token('muted') : palette.channel(tone);
}

/** A frame around the cell and, if only some of its bits are meant, a strip of eight from the top bit down. */
function drawLit(
  { context, geometry: { cell }, palette }: HexDrawing,
  x: number,
  y: number,
  bits: number,
): void {
  context.fillStyle = palette.token('accent-wash');
  context.strokeStyle = palette.token('accent');
  context.beginPath();
  context.roundRect(x + 0.5, y + 0.5, cell - 1, HEX_TEXT.line - 1, 3);
  context.fill();
  context.stroke();
  if (bits === 0xff) return;
  const step = (cell - 4) / 8;
  context.fillStyle = palette.token('accent');
  for (let bit = 0; bit < 8; bit++)
    if (bits & (0x80 >> bit)) context.fillRect(x + 2 + bit * step, y + HEX_TEXT.line - 4, step, 3);
}

function drawGutter(drawing: HexDrawing, lines: readonly number[], litLines: ReadonlySet<number>): void {
  const { context, geometry, scroll, palette, document, hexOffsets, height } = drawing;
  context.fillStyle = palette.token('panel');
  context.fillRect(0, 0, geometry.gutter, height);
  for (const line of lines) {
    const y = Math.round(geometry.y(scroll, line)) + BASELINE;
    const offset = document.offsetOf(line);
    context.fillStyle = palette.token(litLines.has(line) ? 'accent' : 'muted');
    context.fillText(
      hexOffsets ? hexDigits(offset, geometry.offsetDigits) : String(offset),
      geometry.gutter - HEX_TEXT.margin,
      y,
    );
    if (document.byRows) context.fillText(String(document.rowOf(line) ?? ''), rowNumberEdge(geometry), y);
  }
}

function drawHeader(drawing: HexDrawing, columns: readonly number[]): void {
  const { context, geometry, scroll, palette, document, hexOffsets, width } = drawing;
  context.fillStyle = palette.token('panel');
  context.fillRect(0, 0, width, HEX_TEXT.header);
  context.fillStyle = palette.token('line');
  context.fillRect(0, HEX_TEXT.header - 1, width, 1);
  context.fillRect(geometry.gutter - 1, 0, 1, drawing.height);
  context.font = `10px ${palette.token('mono')}`;
  context.fillStyle = palette.token('muted');
  if (document.byRows) context.fillText('row', rowNumberEdge(geometry), BASELINE);
  context.fillText('offset', geometry.gutter - HEX_TEXT.margin, BASELINE);
  // Columns of an image row are counted in decimal, as pixels are. Long numbers would touch, so some are left out.
  const every = 6 * String(columns.at(-1) ?? 0).length + 6 > geometry.cell ? 4 : 1;
  for (const column of columns) {
    const right = geometry.x(scroll, column) + geometry.cell - 4;
    const text = hexOffsets && !document.byRows ? hexDigits(column, 2) : String(column);
    if (column % every === 0 && right - 6 * text.length > geometry.gutter)
      context.fillText(text, Math.round(right), BASELINE);
  }
}

function rowNumberEdge({ rowDigits }: HexGeometry): number {
  return Math.round(HEX_TEXT.margin + rowDigits * HEX_TEXT.advance - 4);
}
