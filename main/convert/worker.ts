/** The far side of `workerEncoder`. */
import { parentPort, workerData } from 'node:worker_threads';
import { Converter } from '../../app/convert/converter';
import { createExporter } from '../../app/export/exporter';
import { resolveLayout } from '../../app/layout/resolve';
import type { EncoderResult, EncoderTask, WorkerSetup } from './encoders';
import { loadKernels } from './load-kernels';
import { nodeZlib } from './zlib';

const { layout, display, request } = workerData as WorkerSetup;
const exporter = createExporter(resolveLayout(layout), display, request, nodeZlib);
const converter = new Converter(loadKernels());

parentPort?.on('message', (task: EncoderTask) => {
  const result: EncoderResult = { room: task.room, encoded: exporter.encode(converter, task, task.room) };
  parentPort?.postMessage(result, [task.room.buffer]);
});
