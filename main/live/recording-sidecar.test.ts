import { readFileSync, statSync } from 'node:fs';
import { expect, it } from 'vitest';
import { resolveLayout } from '../../app/layout/resolve';
import type { RecordingTotals } from '../../app/live/events';
import type { FrameFacts } from '../../app/live/frame-facts';
import { scratchFolder } from '../../test/support/scratch';
import { readLayoutFile } from '../sources/layout-file';
import { RecordingSidecar } from './recording-sidecar';

const scratch = scratchFolder();

it('stays under the limit of a layout file, listing bad frames for longer than good ones', async () => {
  const layout = { format: 'YUV420M', width: 4, height: 2 };
  const subject = { layout: resolveLayout(layout), format: { layout }, controls: [] };
  const sidecar = new RecordingSidecar(scratch.path('long'), subject);
  const planes = Array(3).fill({ bytesUsed: 8_294_400, dataOffset: 0 });
  const count = 150_000;
  for (let frame = 0; frame < count; frame++) {
    const facts = {
      sequence: frame,
      timestamp: '9223372036854775',
      planes,
      error: frame % 2 === 1,
      droppedBefore: 0,
    };
    sidecar.add(frame, 12 * frame, facts as unknown as FrameFacts, 0);
  }
  await sidecar.update({ frames: count } as RecordingTotals);

  const path = scratch.path('long.layout.json');
  expect(statSync(path).size).toBeLessThan(16 * 2 ** 20);
  expect((await readLayoutFile(path)).request).toMatchObject(layout);
  const { recording, frames } = JSON.parse(readFileSync(path, 'utf8'));
  expect(recording).toEqual({ frames: count, framesListed: frames.length, complete: false });
  expect(frames.length).toBeLessThan(count / 2);
  expect(frames.slice(-1000).every(({ error }) => error)).toBe(true);
});

it("records the driver's exact rate", async () => {
  const layout = { format: 'GREY', width: 4, height: 2 };
  const format = { layout, granted: { fps: 30000 / 1001 } };
  const sidecar = new RecordingSidecar(scratch.path('rate'), {
    layout: resolveLayout(layout),
    format,
    controls: [],
  });
  await sidecar.update({ frames: 0 } as RecordingTotals);
  const { suggestions } = await readLayoutFile(scratch.path('rate.layout.json'));
  expect(suggestions.frameRate).toEqual({ numerator: 30000, denominator: 1001 });
});
