import type { Display } from '../../app/colour/display';
import { createExporter } from '../../app/export/exporter';
import type { ExportRequest } from '../../app/export/request';
import type { LayoutRequest } from '../../app/layout/layout';
import { resolveLayout } from '../../app/layout/resolve';
import { nodeZlib } from '../../main/convert/zlib';
import { newConverter } from './kernels';
import { noise } from './random';

const converter = newConverter();

export function noiseFrame(request: LayoutRequest, seed = 1) {
  const layout = resolveLayout(request);
  return { layout, bytes: noise(layout.frameSize, seed), missing: [] };
}

/** The whole file that an export of one frame gives. */
export function exported(frame, request: Partial<ExportRequest>, display: Display = {}): Buffer {
  const exporter = createExporter(frame.layout, display, { output: 'out', ...request }, nodeZlib);
  const bytes = exporter.encode(converter, frame, new Uint8Array(exporter.size));
  return Buffer.concat([exporter.fileHeader ?? new Uint8Array(), bytes]);
}
