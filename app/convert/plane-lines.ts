/** Brings the wanted part of a plane's line into the kernels' memory, in one piece. */
import type { Tiling } from '../formats/format';
import { byteOffset } from '../layout/addressing';
import type { PlaneLayout } from '../layout/layout';
import type { Frame } from '../storage/frame';
import type { Workspace } from './workspace';

/** The address of the bytes for the pixels from `start`, which begins a group, up to `end`. */
export type PlaneLines = (line: number, start: number, end: number) => number;

/** Takes byte columns, where `PlaneLines` takes pixels. */
type Fetch = (line: number, from: number, to: number) => number;

export function planeLines(workspace: Workspace, frame: Frame, index: number): PlaneLines {
  const plane = frame.layout.planes[index];
  const { group, tiling } = frame.layout.format.planes[index];
  const fetch = tiling ? tiledFetch(workspace, frame, plane, tiling) : linearFetch(workspace, frame, plane);
  const held = { line: -1, start: 0, end: 0, from: 0, to: 0, address: 0 };
  return (line, start, end) => {
    if (start !== held.start || end !== held.end) {
      const from = Math.floor(start / group.width) * group.bytes;
      const to = Math.min(plane.rowBytes, Math.ceil(end / group.width) * group.bytes);
      Object.assign(held, { line: -1, start, end, from, to });
    }
    if (line !== held.line) {
      held.address = fetch(line, held.from, held.to);
      held.line = line;
    }
    return held.address;
  };
}

function linearFetch(workspace: Workspace, frame: Frame, plane: PlaneLayout): Fetch {
  const stage = stager(workspace, frame.bytes, plane.rowBytes);
  return (line, from, to) => stage(byteOffset(plane, line, from), to - from);
}

/** Stages a band of whole tiles once, and picks each of its lines from there. */
function tiledFetch(workspace: Workspace, frame: Frame, plane: PlaneLayout, tiling: Tiling): Fetch {
  const { bytes: tileBytes, lines: tileLines, order } = tiling;
  const across = Math.ceil(plane.rowBytes / tileBytes);
  // In the Z pattern, the tiles of another band lie in between.
  const stage = stager(
    workspace,
    frame.bytes,
    (order === 'z' ? 2 * across + 4 : across) * tileBytes * tileLines,
  );
  const offsets = workspace.allocate(4 * across);
  const out = workspace.allocate(across * tileBytes);
  const band = { top: -1, from: 0, to: 0, tiles: 0, address: 0 };

  const stageBand = (top: number, from: number, to: number): void => {
    const firstTile = Math.floor(from / tileBytes);
    const tiles = Math.ceil(to / tileBytes) - firstTile;
    const start = byteOffset(plane, top, firstTile * tileBytes);
    if (order === 'z' || tiles !== band.tiles)
      for (let tile = 0; tile < tiles; tile++)
        workspace.words[offsets / 4 + tile] = byteOffset(plane, top, (firstTile + tile) * tileBytes) - start;
    const length = workspace.words[offsets / 4 + tiles - 1] + tileBytes * tileLines;
    Object.assign(band, { top, from, to, tiles, address: stage(start, length) });
  };

  return (line, from, to) => {
    const top = line - (line % tileLines);
    if (top !== band.top || from !== band.from || to !== band.to) stageBand(top, from, to);
    workspace.kernels.detileRow(band.address + (line - top) * tileBytes, offsets, band.tiles, tileBytes, out);
    return out + (from % tileBytes);
  };
}

/** Copies a run of the frame's bytes in, unless they are there already, and gives its address. */
function stager(
  workspace: Workspace,
  bytes: Uint8Array,
  capacity: number,
): (offset: number, length: number) => number {
  const { byteOffset: base } = bytes;
  if (workspace.holds(bytes)) return (offset) => base + offset;
  const room = workspace.allocate(capacity);
  return (offset, length) => {
    // V8 copies from shared memory a byte at a time, unless both ends are aligned alike.
    const address = room + ((base + offset) % 8);
    workspace.bytes.set(bytes.subarray(offset, offset + length), address);
    return address;
  };
}
