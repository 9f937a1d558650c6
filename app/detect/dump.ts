/** Detection for frames however they are stored: in one file, a file each, a file for each plane, or a container. */
import { LayoutError, type LayoutRequest } from '../layout/layout';
import { isComplete } from '../layout/opaque';
import { fullRequest } from '../layout/request';
import { resolveFormat, tryLayout } from '../layout/resolve';
import type { ByteSource } from '../storage/byte-source';
import type { Dump } from '../storage/dump';
import { detectLayouts, type Detection, type DetectOptions } from './detect';

export async function detectDump(
  dump: Dump,
  known: LayoutRequest = {},
  options: DetectOptions = {},
): Promise<Detection> {
  const { files, framing } = dump;
  // Refuses an unknown name, or a depth that the format cannot have.
  if (known.format !== undefined) resolveFormat(known.format, known);
  if (framing.kind === 'records' && isComplete(known)) {
    const layout = tryLayout(known);
    if (layout instanceof LayoutError) throw layout;
    return {
      candidates: [{ layout: fullRequest(layout), confidence: 1, reasons: ["the file's header states it"] }],
    };
  }
  return detectLayouts(framing.kind === 'file-per-plane' ? endToEnd(files) : files[0], known, options);
}

/** Plane files joined make a frame, if each holds one. */
function endToEnd(files: readonly ByteSource[]): ByteSource {
  return {
    name: files[0].name,
    size: files.reduce((sum, { size }) => sum + size, 0),
    async read(into, offset) {
      let [count, start] = [0, 0];
      for (const file of files) {
        const at = offset + count - start;
        if (count < into.length && at >= 0 && at < file.size)
          count += await file.read(into.subarray(count), at);
        start += file.size;
      }
      return count;
    },
    async close() {},
  };
}
