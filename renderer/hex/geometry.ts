import type { Size } from '../../app/colour/arrangement';
import { clamp } from '../clamp';
import type { HexDocument } from './document';
import type { Place } from './grid';

/** In CSS pixels. The font's glyphs are 0.6 of its size wide. */
export const HEX_TEXT = { size: 12, advance: 7.2, line: 19, header: 22, margin: 10 };

/** Where a document's cells fall on a canvas. Scroll positions are in lines and columns, and need not be whole. */
export class HexGeometry {
  readonly offsetDigits: number;
  readonly rowDigits: number;
  readonly gutter: number;
  readonly cell: number;
  readonly visibleLines: number;
  readonly visibleColumns: number;

  constructor(
    private readonly document: HexDocument,
    room: Size,
    offsetRadix: 10 | 16,
  ) {
    const { advance, margin, line, header } = HEX_TEXT;
    this.offsetDigits = Math.max(6, document.lastOffset.toString(offsetRadix).length);
    this.rowDigits = document.byRows ? 5 : 0;
    this.gutter = Math.round(
      2 * margin + advance * (this.offsetDigits + (document.byRows ? this.rowDigits + 2 : 0)),
    );
    this.cell = Math.round(advance * document.cellWidth + 8);
    this.visibleLines = Math.max(1, (room.height - header) / line);
    this.visibleColumns = Math.max(1, (room.width - this.gutter - margin) / this.cell);
  }

  x(scroll: Place, column: number): number {
    return this.gutter + HEX_TEXT.margin / 2 + (column - scroll.column) * this.cell;
  }

  y(scroll: Place, line: number): number {
    return HEX_TEXT.header + (line - scroll.line) * HEX_TEXT.line;
  }

  placeAt(scroll: Place, x: number, y: number): Place {
    const column = scroll.column + (x - this.x(scroll, scroll.column)) / this.cell;
    return {
      line: Math.floor(scroll.line + (y - HEX_TEXT.header) / HEX_TEXT.line),
      column: Math.floor(column),
    };
  }

  limitScroll({ line, column }: Place): Place {
    const { lines, columns } = this.document;
    return {
      line: clamp(line, 0, lines - this.visibleLines),
      column: clamp(column, 0, columns - this.visibleColumns),
    };
  }

  limitPlace({ line, column }: Place): Place {
    return {
      line: clamp(line, 0, this.document.lines - 1),
      column: clamp(column, 0, this.document.columns - 1),
    };
  }

  /** Scrolls a place into sight: to the middle if it is far off, and otherwise no more than it must. */
  scrollShowing(scroll: Place, place: Place): Place {
    const along = (from: number, at: number, visible: number): number => {
      const isNear = at >= from - 1 && at <= from + visible;
      return isNear ? clamp(from, at + 1 - visible, at) : Math.round(at + 0.5 - visible / 2);
    };
    return this.limitScroll({
      line: along(scroll.line, place.line, this.visibleLines),
      column: along(scroll.column, place.column, this.visibleColumns),
    });
  }
}
