/** Converts the visible part of a frame into the canvas's pixels. */
import type { Converter, Rows } from '../../app/convert/converter';
import type { Frame } from '../../app/storage/frame';
import { receiveFrame } from '../frames/shown-frame';
import { withEffect } from '../scopes/picture-effects';
import { serveCalls } from '../workers/calls';
import { componentRows, memoryRows } from './grey-rows';
import { jpegRows } from './jpeg-rows';
import { loadConverter } from './load-converter';
import type { PaintJob, PatchContent } from './paint-job';
import { drawAveraged, drawNearest, place } from './resample';

const loading = loadConverter();

serveCalls(
  async (job: PaintJob) => ({ complete: await paint(await loading, job), pixels: job.pixels }),
  ({ pixels }) => [pixels],
);

async function paint(converter: Converter, job: PaintJob): Promise<boolean> {
  const frame = receiveFrame(job.frame);
  const out = new Uint32Array(job.pixels).fill(job.background);
  const { refineUnless } = job;
  for (const patch of job.patches) {
    const placement = place(patch, job.viewport, job.canvas);
    if (!placement) continue;
    let rows = await rowsOf(converter, frame, patch.content, job);
    for (const effect of job.effects ?? []) rows = withEffect(rows, effect, frame, patch.content, job);
    if (!refineUnless) drawNearest(rows, placement, out);
    else if (!drawAveraged(rows, placement, out, () => Atomics.load(refineUnless, 0) === 1)) return false;
  }
  return true;
}

async function rowsOf(
  converter: Converter,
  frame: Frame,
  content: PatchContent,
  job: PaintJob,
): Promise<Rows<Uint32Array>> {
  switch (content.kind) {
    case 'picture':
      return converter.pictureRows(frame, job.display);
    case 'jpeg':
      return jpegRows(frame);
    case 'component':
      return componentRows(frame, frame.layout.format.components[content.component]);
    case 'memory':
      return memoryRows(frame, content, job.background);
  }
}
