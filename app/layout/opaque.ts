/** Compressed and opaque data has no picture, so it needs no size: its bytes are laid out in rows for the hex view. */
import { findFormat } from '../formats/names';
import type { Storage } from '../storage/storage';
import { MAX_SIDE, type LayoutRequest } from './layout';

const ROW_BYTES = 1024;

export function isOpaque({ format }: LayoutRequest): boolean {
  return format !== undefined && findFormat(format)?.spec.model === 'opaque';
}

/** True where a request says enough to open a file, though it may still be impossible. */
export function isComplete(request: LayoutRequest): boolean {
  return request.format !== undefined && (request.width !== undefined || isOpaque(request));
}

/** Gives an opaque request without a size one that holds the longest frame, or the whole file. */
export function opaqueRequest(request: LayoutRequest, { files, framing }: Storage): LayoutRequest {
  if (request.width !== undefined || !isOpaque(request)) return request;
  const lengths =
    framing.kind === 'records'
      ? framing.runs.map(({ parts }) =>
          Math.min(
            files[0].size,
            parts.reduce((sum, { length }) => sum + length, 0),
          ),
        )
      : files.map(({ size }) => size - (request.skip ?? 0));
  const longest = request.frameSize ?? lengths.reduce((most, length) => Math.max(most, length), 1);
  const width = Math.max(1, Math.min(longest, longest > ROW_BYTES * MAX_SIDE ? MAX_SIDE : ROW_BYTES));
  const rows = (request.frameSize === undefined ? Math.ceil : Math.floor)(longest / width);
  return { ...request, width, height: Math.max(1, Math.min(MAX_SIDE, rows)) };
}
