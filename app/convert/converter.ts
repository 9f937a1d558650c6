import { quadrantCell, storedColumn, storedRow } from '../colour/arrangement';
import { altersColour } from '../colour/check-display';
import type { Display } from '../colour/display';
import type { PixelFormat } from '../formats/format';
import { InputError } from '../input-error';
import type { Layout, Rect } from '../layout/layout';
import type { Frame } from '../storage/frame';
import { fitsFusedRgb, fusedRgbRows } from './fused-rgb';
import { fitsFusedYuv, fusedYuvRows } from './fused-yuv';
import { generalRows, type Depth, type StoredRows } from './general-rows';
import type { Kernels } from './kernels';
import { CHECKER_PIXELS, emptySpans, isTruncated, MISSING_COLOURS } from './missing';
import { recipeFor, type Recipe } from './recipe';
import { Workspace } from './workspace';

const RGBA = [0, 1, 2, 3];

/** A span of one row of the picture (see `pictureSize`). What it returns is valid until the converter's next call. */
export type Rows<Pixels> = (y: number, x: number, count: number) => Pixels;

/** Turns frames into pictures a row at a time, in any order, without writing to them. */
export class Converter {
  private readonly workspace: Workspace;
  /** Whose tables and rows the workspace holds. */
  private owner?: object;

  constructor(kernels: Kernels) {
    this.workspace = new Workspace(kernels);
  }

  /** Opaque pixels, with the bytes R, G, B, A. Ask again once the frame's bytes have changed. */
  pictureRows(frame: Frame, display: Display): Rows<Uint32Array> {
    return this.rows(frame, () => arrangedRows(this.workspace, frame, display, 8), Uint32Array, 1);
  }

  /** The same pixels, keeping the bytes that `order` lists: 2, 1, 0 gives BGR. */
  byteRows(frame: Frame, display: Display, order: readonly number[]): Rows<Uint8Array> {
    const build = (): StoredRows =>
      reordered(this.workspace, arrangedRows(this.workspace, frame, display, 8), order, frame.layout.width);
    return this.rows(frame, build, Uint8Array, order.length);
  }

  /** The same pixels as R, G, B, A of 16 bits each. */
  deepRows(frame: Frame, display: Display): Rows<Uint16Array> {
    return this.rows(frame, () => arrangedRows(this.workspace, frame, display, 16), Uint16Array, 4);
  }

  /** A region's pixels in one array, valid until the next call. This saves copying each row, as for an ImageData. */
  picture(frame: Frame, display: Display, region: Rect): Uint32Array {
    const { buffer, byteOffset, length } = this.pictureBytes(frame, display, region, RGBA);
    return new Uint32Array(buffer, byteOffset, length / 4);
  }

  /** The same, with `order` as for `byteRows`. */
  pictureBytes(frame: Frame, display: Display, region: Rect, order: readonly number[]): Uint8Array {
    refuseOpaque(frame.layout.format);
    const { workspace } = this;
    const { x, y, width, height } = region;
    this.owner = undefined;
    workspace.reset();
    const rows = reordered(workspace, arrangedRows(workspace, frame, display, 8), order, frame.layout.width);
    const rowBytes = order.length * width;
    const start = workspace.allocate(rowBytes * height);
    for (let row = 0, wanted = start; row < height; row++, wanted += rowBytes) {
      const address = rows(y + row, x, width, wanted);
      if (address !== wanted) workspace.bytes.copyWithin(wanted, address, address + rowBytes);
    }
    return workspace.bytes.subarray(start, start + rowBytes * height);
  }

  /**
   * Room for a frame that the kernels then read in place. It lasts until this is called again, or `picture` is
   * asked for more than `picturePixels`.
   */
  frameBuffer(length: number, picturePixels = 0): Uint8Array {
    this.owner = undefined;
    return this.workspace.reserveFrame(length, 4 * picturePixels);
  }

  private rows<Pixels>(
    frame: Frame,
    build: () => StoredRows,
    View: new (buffer: ArrayBuffer, address: number, length: number) => Pixels,
    perPixel: number,
  ): Rows<Pixels> {
    refuseOpaque(frame.layout.format);
    const held = { address: -1, count: 0 };
    let convert: StoredRows;
    let pixels: Pixels;
    return (y, x, count) => {
      if (this.owner !== held) {
        this.workspace.reset();
        convert = build();
        held.address = -1;
        this.owner = held;
      }
      const address = count > 0 ? convert(y, x, count) : 0;
      if (address !== held.address || count !== held.count)
        pixels = new View(this.workspace.bytes.buffer, address, perPixel * count);
      held.address = address;
      held.count = count;
      return pixels;
    };
  }
}

export function refuseOpaque({ model, name }: PixelFormat): void {
  if (model === 'opaque')
    throw new InputError(`${name} has no picture: its bytes are compressed or their layout is not published`);
}

/** Whether one kernel takes whole frames of this layout straight to 8-bit pixels, which is several times as quick. */
export function isFused(layout: Layout, display: Display): boolean {
  const repeatsChroma = (display.chroma ?? 'repeat') === 'repeat';
  return !altersColour(layout, display) && (fitsFusedRgb(layout) || (repeatsChroma && fitsFusedYuv(layout)));
}

function arrangedRows(workspace: Workspace, frame: Frame, display: Display, depth: Depth): StoredRows {
  const { layout } = frame;
  const stored = storedRows(workspace, frame, display, depth);
  if (!quadrantCell(layout, display))
    return (y, x, count, wanted) => stored(storedRow(layout, display, y), x, count, wanted);

  const size = depth / 8;
  const columns = Uint32Array.from({ length: layout.width }, (_, x) => storedColumn(layout, display, x));
  const out = workspace.allocate(4 * size * layout.width);
  return (y, x, count) => {
    const row = stored(storedRow(layout, display, y), 0, layout.width) / 4;
    const { words } = workspace;
    for (let word = 0; word < size; word++)
      for (let index = 0; index < count; index++)
        words[out / 4 + size * index + word] = words[row + size * columns[x + index] + word];
    return out;
  };
}

function storedRows(workspace: Workspace, frame: Frame, display: Display, depth: Depth): StoredRows {
  const truncated = isTruncated(frame);
  if (depth === 8 && !truncated && isFused(frame.layout, display))
    return (fitsFusedRgb(frame.layout) ? fusedRgbRows : fusedYuvRows)(workspace, frame);
  const recipe = recipeFor(frame.layout, display);
  const rows = generalRows(workspace, frame, display, recipe, depth);
  return truncated ? withChecker(rows, workspace, frame, recipe, depth) : rows;
}

function withChecker(
  rows: StoredRows,
  workspace: Workspace,
  frame: Frame,
  { sources }: Recipe,
  depth: Depth,
): StoredRows {
  const size = depth / 8;
  // Doubling each byte widens it to 16 bits.
  const colours = MISSING_COLOURS.map(
    (rgb) =>
      new Uint32Array(
        Uint8Array.from([...rgb, 255].flatMap((byte) => Array<number>(size).fill(byte))).buffer,
      ),
  );
  return (y, x, count) => {
    const address = rows(y, x, count);
    const { words } = workspace;
    for (const { start, end } of emptySpans(frame, sources, y)) {
      for (let at = Math.max(start, x); at < Math.min(end, x + count); at++) {
        const colour = colours[((at / CHECKER_PIXELS) ^ (y / CHECKER_PIXELS)) & 1];
        for (let word = 0; word < size; word++) words[address / 4 + size * (at - x) + word] = colour[word];
      }
    }
    return address;
  };
}

function reordered(
  workspace: Workspace,
  rows: StoredRows,
  order: readonly number[],
  width: number,
): StoredRows {
  if (order.join() === RGBA.join()) return rows;
  const picks = workspace.place(
    Uint8Array.from([0, 4, 8, 12].flatMap((pixel) => order.map((byte) => pixel + byte))),
  );
  const own = workspace.allocate(order.length * width);
  return (y, x, count, out = own) => {
    workspace.kernels.reorderRow(rows(y, x, count), picks, order.length, out, count);
    return out;
  };
}
