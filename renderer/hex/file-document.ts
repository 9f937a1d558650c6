import { memoryBlocks } from '../../app/layout/regions';
import { classifyFileByte, type FileByteRole } from '../../app/storage/file-byte';
import { isMissing } from '../../app/storage/frame';
import { countFrames, fileAddress, frameExtents, type Storage } from '../../app/storage/storage';
import type { FileBytes } from '../frames/feed';
import type { ShownFrame } from '../frames/shown-frame';
import { byteFormat, toneOf, type HexDocument, type Radix } from './document';
import { segmentGrid, type Segment } from './grid';
import { CLASSIC_WIDTH } from './plane-document';

export interface FileOptions {
  readonly storage: Storage;
  readonly file: number;
  readonly pages: FileBytes;
  readonly byRows: boolean;
  readonly radix: Radix;
}

/** A whole file. The frame on show is read from its own bytes, so it stays live; the rest comes in pages. */
export function fileDocument(frame: ShownFrame | undefined, options: FileOptions): HexDocument {
  const { storage, file, pages, radix } = options;
  const { size } = storage.files[file];
  const byRows = options.byRows && frame !== undefined;
  const grid = segmentGrid(
    byRows ? rowSegments(frame, options) : [{ start: 0, end: size, width: CLASSIC_WIDTH }],
  );
  const frames = frame && Math.max(frame.storedAs + 1, countFrames(storage, frame.layout).whole);
  const classify = (address: number): FileByteRole | undefined =>
    frame && classifyFileByte(storage, frame.layout, file, address, frames);
  const inShownFrame = (found?: FileByteRole): number | undefined =>
    found?.kind === 'frame' && found.frame === frame?.storedAs ? found.frameOffset : undefined;

  return {
    ...byteFormat(radix),
    lines: grid.lines,
    columns: grid.columns,
    byRows,
    lastOffset: size - 1,
    offsetOf: (line) => grid.addressAt(line, 0) ?? 0,
    rowOf(line) {
      const found = classify(grid.addressAt(line, 0) ?? 0);
      return found?.kind === 'frame' && found.role.kind !== 'gap' ? found.role.line : undefined;
    },
    cell(line, column, link) {
      const address = grid.addressAt(line, column);
      if (address === undefined) return undefined;
      const found = classify(address);
      const tone = found?.kind === 'frame' ? toneOf(found.role) : 'plain';
      const frameOffset = inShownFrame(found);
      if (frame && frameOffset !== undefined)
        return {
          value: isMissing(frame, frameOffset) ? undefined : frame.bytes[frameOffset],
          tone,
          lit: link?.bytes.get(frameOffset),
        };
      const isLit =
        link?.target.kind === 'file-byte' && link.target.file === file && link.target.offset === address;
      return { value: pages.byteAt(address), tone, lit: isLit ? 0xff : undefined };
    },
    targetAt({ line, column }) {
      const offset = grid.addressAt(line, column);
      if (offset === undefined) return undefined;
      const frameOffset = inShownFrame(classify(offset));
      return frameOffset === undefined
        ? { kind: 'file-byte', file, offset, value: pages.byteAt(offset) }
        : { kind: 'byte', frameOffset };
    },
    placeOf({ target, bytes }) {
      const addresses =
        target.kind === 'file-byte'
          ? [target]
          : [...bytes.keys()].flatMap((at) =>
              frame ? [fileAddress(storage, frame.layout, frame.storedAs, at)] : [],
            );
      const own = addresses.find((address) => address.file === file);
      return own && grid.placeOf(own.offset);
    },
    load: (from, to) =>
      pages.load(
        grid.addressAt(from.line, from.column) ?? 0,
        (grid.addressAt(to.line, to.column) ?? size - 1) + 1,
      ),
    placeOfOffset: (offset) => grid.placeOf(offset),
  };
}

/** The frame on show is wrapped at each plane's own stride, and the rest of the file at the first plane's. */
function rowSegments({ layout, storedAs }: ShownFrame, { storage, file }: FileOptions): Segment[] {
  const width = layout.planes[0].stride;
  const own = frameExtents(storage, layout, storedAs).filter((extent) => extent.file === file);
  const segments: Segment[] = [];
  const addUpTo = (end: number): void => {
    const start = segments.at(-1)?.end ?? 0;
    // The odd bytes come first, so that the lines just before the frame are in step with it.
    const inStep = start + ((end - start) % width);
    segments.push({ start, end: inStep, width }, { start: inStep, end, width });
  };
  for (const { fileOffset, frameOffset, length } of own) {
    addUpTo(fileOffset);
    for (const block of memoryBlocks(layout)) {
      const [start, end] = [Math.max(block.start, frameOffset), Math.min(block.end, frameOffset + length)];
      if (end > start)
        segments.push({
          start: fileOffset + start - frameOffset,
          end: fileOffset + end - frameOffset,
          width: block.stride,
        });
    }
  }
  return [...segments, { start: segments.at(-1)?.end ?? 0, end: storage.files[file].size, width }];
}
