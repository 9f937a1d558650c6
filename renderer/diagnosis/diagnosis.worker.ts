/** Detects layouts and checks frames, away from the UI thread. */
import { checkDump, checkFrames } from '../../app/check/check';
import { weighName } from '../../app/check/name';
import { detectDump } from '../../app/detect/dump';
import type { Layout } from '../../app/layout/layout';
import { fullRequest } from '../../app/layout/request';
import { resolveLayout } from '../../app/layout/resolve';
import { readFrame, type Dump } from '../../app/storage/dump';
import { receiveFrame } from '../frames/shown-frame';
import { loadConverter } from '../painting/load-converter';
import { drawNearest, place } from '../painting/resample';
import { serveJobs } from '../workers/job-worker';
import { dumpOf } from '../workers/subject';
import type { Jobs } from './jobs';

/** Twice the size at which it is shown, for dense screens. */
const THUMBNAIL = { width: 192, height: 108 };

serveJobs<Jobs>({
  async identify({ subject, clues: { known, named } }) {
    const outcome = await weighName(dumpOf(subject), known, named);
    switch (outcome.kind) {
      case 'name':
        return undefined;
      case 'mended':
        return {
          candidates: [
            {
              layout: fullRequest(outcome.layout),
              confidence: NaN,
              reasons: [`the layout in the file's name was corrected, since ${outcome.why}`],
            },
          ],
        };
      case 'detected':
        return { candidates: [outcome.candidate] };
      case 'unsure':
        return outcome.detection;
    }
  },
  detect: ({ subject, known }) => detectDump(dumpOf(subject), known),
  thumbnail: ({ subject, layout }) => drawThumbnail(dumpOf(subject), resolveLayout(layout)),
  checkDump: ({ subject, layout, frame }) => checkDump(dumpOf(subject), resolveLayout(layout), { frame }),
  checkLive: ({ frame, number }) => checkFrames([receiveFrame(frame)], { frame: number }),
});

async function drawThumbnail(dump: Dump, layout: Layout): Promise<ImageData> {
  const { width, height, format } = layout;
  const scale = Math.min(THUMBNAIL.width / width, THUMBNAIL.height / height);
  const image = new ImageData(
    Math.max(1, Math.round(width * scale)),
    Math.max(1, Math.round(height * scale)),
  );
  const placement = place(
    { rect: { x: 0, y: 0, width, height }, content: { kind: 'picture' } },
    { scale, x: 0, y: 0 },
    image,
  );
  // Raw Bayer is linear, and at this size too dark to judge without a gamma.
  const display = format.model === 'bayer' ? { gamma: 2.2 } : {};
  const rows = (await loadConverter()).pictureRows(await readFrame(dump, layout, 0), display);
  if (placement) drawNearest(rows, placement, new Uint32Array(image.data.buffer));
  return image;
}
