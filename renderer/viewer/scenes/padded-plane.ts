/** A plane drawn as its samples, with its padding around them to scale. For the picture and planes views. */
import type { Point } from '../../../app/colour/arrangement';
import { byteOffset, bytePosition, tileIndex } from '../../../app/layout/addressing';
import type { ByteRange, Layout, PlaneLayout, Rect } from '../../../app/layout/layout';
import type { Link, Target } from '../../session/focus';
import { contains } from '../rects';
import { extraRowsText, gapText, rowPaddingText } from './label-texts';
import type { Label, Overlay, TileGrid } from './scene';

export class PaddedPlane {
  private readonly plane: PlaneLayout;
  private readonly unitsPerByte: number;
  private readonly unitsPerRow: number;
  /** The samples and the padding. */
  readonly bounds: Rect;

  constructor(
    layout: Layout,
    private readonly index: number,
    private readonly used: Rect,
  ) {
    this.plane = layout.planes[index];
    this.unitsPerByte = used.width / this.plane.rowBytes;
    this.unitsPerRow = used.height / this.plane.usedRows;
    this.bounds = {
      ...used,
      width: this.plane.stride * this.unitsPerByte,
      height: this.plane.rows * this.unitsPerRow,
    };
  }

  get overlay(): Overlay {
    const { used, bounds, plane, unitsPerByte } = this;
    const rowEnds = { ...used, x: used.x + used.width, width: bounds.width - used.width };
    const extraRows = { ...bounds, y: used.y + used.height, height: bounds.height - used.height };
    const hasRowEnds = plane.stride > plane.rowBytes;
    const hasExtraRows = plane.rows > plane.usedRows;
    const padding: Label | undefined = hasRowEnds
      ? { text: rowPaddingText(plane), rect: rowEnds, anchor: 'centre' }
      : undefined;
    return {
      hatches: [...(hasRowEnds ? [rowEnds] : []), ...(hasExtraRows ? [extraRows] : [])],
      labels: hasExtraRows ? [{ text: extraRowsText(plane), rect: extraRows, anchor: 'hanging' }] : [],
      strides: [{ plane: this.index, rect: bounds, unitsPerByte, hasRuler: true, padding }],
    };
  }

  get tiles(): TileGrid[] {
    const { plane } = this;
    if (plane.addressing.kind !== 'tiled') return [];
    const { tiling } = plane.addressing;
    const indexAt = (point: Point): number => {
      const { line, column } = this.positionAt(point);
      return tileIndex(plane, tiling, Math.floor(column / tiling.bytes), Math.floor(line / tiling.lines));
    };
    return [
      {
        rect: this.bounds,
        tile: { width: tiling.bytes * this.unitsPerByte, height: tiling.lines * this.unitsPerRow },
        indexAt,
      },
    ];
  }

  /** The padding byte at a point outside the samples. */
  paddingAt(point: Point): Target | undefined {
    if (!contains(this.bounds, point)) return undefined;
    const { line, column } = this.positionAt(point);
    return { kind: 'byte', frameOffset: byteOffset(this.plane, line, column) };
  }

  paddingHighlights({ target, samples }: Link): Rect[] {
    const position =
      target.kind === 'byte' && samples.length === 0 && bytePosition(this.plane, target.frameOffset);
    if (!position) return [];
    const { used, unitsPerByte: width, unitsPerRow: height } = this;
    return [{ x: used.x + position.column * width, y: used.y + position.line * height, width, height }];
  }

  private positionAt({ x, y }: Point): { line: number; column: number } {
    return {
      line: Math.floor((y - this.used.y) / this.unitsPerRow),
      column: Math.floor((x - this.used.x) / this.unitsPerByte),
    };
  }
}

/** Gaps as hatched bands, stacked below `above`. Each is as high as its bytes would be, within reason. */
export function gapBands(
  gaps: readonly (ByteRange & { stride: number })[],
  above: Rect,
): Overlay & { bottom: number } {
  let bottom = above.y + above.height;
  const labels = gaps.map((gap) => {
    const height = Math.min(Math.ceil((gap.end - gap.start) / gap.stride), Math.ceil(above.height / 8));
    const rect = { ...above, y: bottom, height };
    bottom += height;
    return { text: gapText(gap), rect, anchor: 'hanging' as const };
  });
  return { hatches: labels.map(({ rect }) => rect), labels, strides: [], bottom };
}
