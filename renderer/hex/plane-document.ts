import { planeEnd } from '../../app/layout/addressing';
import { classifyByte } from '../../app/samples/classify';
import { isMissing, type Frame } from '../../app/storage/frame';
import { byteFormat, toneOf, type HexDocument, type Radix } from './document';
import { planeRowsGrid, segmentGrid } from './grid';

export const CLASSIC_WIDTH = 16;

export interface PlaneOptions {
  readonly byRows: boolean;
  readonly radix: Radix;
  readonly fileOffset: (frameOffset: number) => number;
}

/** The bytes of one plane of the frame on show. */
export function planeDocument(
  frame: Frame,
  index: number,
  { byRows, radix, fileOffset }: PlaneOptions,
): HexDocument {
  const { layout, bytes } = frame;
  const plane = layout.planes[index];
  const end = Math.min(planeEnd(plane), layout.frameSize);
  const grid = byRows
    ? planeRowsGrid(plane)
    : segmentGrid([{ start: plane.offset, end, width: CLASSIC_WIDTH }]);
  const addressAt = (line: number, column: number): number | undefined => {
    const address = grid.addressAt(line, column);
    return address !== undefined && address < end ? address : undefined;
  };
  const isOwn = (address: number): boolean => {
    const role = classifyByte(layout, address);
    return role.kind !== 'gap' && role.plane === index;
  };
  return {
    ...byteFormat(radix),
    lines: grid.lines,
    columns: grid.columns,
    byRows,
    lastOffset: fileOffset(end - 1),
    offsetOf: (line) => fileOffset(grid.addressAt(line, 0) ?? 0),
    rowOf: (line) => line,
    cell(line, column, link) {
      const address = addressAt(line, column);
      if (address === undefined) return undefined;
      const value = isMissing(frame, address) ? undefined : bytes[address];
      return { value, tone: toneOf(classifyByte(layout, address)), lit: link?.bytes.get(address) };
    },
    targetAt({ line, column }) {
      const frameOffset = addressAt(line, column);
      return frameOffset === undefined ? undefined : { kind: 'byte', frameOffset };
    },
    placeOf(link) {
      const address = [...link.bytes.keys()].find(
        (candidate) => link.target.kind === 'byte' || isOwn(candidate),
      );
      return address === undefined ? undefined : grid.placeOf(address);
    },
  };
}
