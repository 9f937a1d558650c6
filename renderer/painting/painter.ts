import { postFrame, type ShownFrame } from '../frames/shown-frame';
import { sizedContext } from '../widgets/canvas-size';
import { withSecondChance, WorkerCalls } from '../workers/calls';
import { NewestWins } from '../workers/newest-wins';
import type { PaintJob } from './paint-job';

export type Painting = Omit<PaintJob, 'frame' | 'pixels' | 'refineUnless'> & { readonly frame: ShownFrame };

/** How long a zoomed-out view must stay unchanged before it is drawn again with area averaging. */
const STILL_MILLISECONDS = 120;

export const painterWorker = new WorkerCalls<PaintJob, { complete: boolean; pixels: ArrayBuffer }>(
  'painter.worker.js',
);

/** Hears of each drawing in the same task, so that overlays move with the picture. */
type OnDrawn = (image: ImageData) => void;

/** Keeps a canvas showing the newest painting that was asked for. */
export class Painter {
  private readonly queue: NewestWins;
  private readonly superseded = new Int32Array(new SharedArrayBuffer(4));
  /** Two buffers take turns, so the image on show can still be read while the next is painted. */
  private shown = new ArrayBuffer(0);
  private spare = new ArrayBuffer(0);
  private newest?: Painting;
  private refining?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    onError: (error: unknown) => void,
  ) {
    this.queue = new NewestWins(onError);
  }

  paint(painting: Painting, onDrawn: OnDrawn): void {
    painting.frame.slot.retain();
    this.stop();
    this.newest = painting;
    this.queue.submit(async () => {
      const draw = (refined: boolean): Promise<void> =>
        withSecondChance(() => this.draw(painting, onDrawn, refined));
      await draw(false);
      if (this.newest !== painting || painting.viewport.scale >= 1) return;
      const refine = (): void => this.queue.submit(() => draw(true));
      this.refining = setTimeout(refine, STILL_MILLISECONDS);
    });
  }

  stop(): void {
    clearTimeout(this.refining);
    Atomics.store(this.superseded, 0, 1);
    this.newest?.frame.slot.release();
    this.newest = undefined;
  }

  private async draw(painting: Painting, onDrawn: OnDrawn, refined: boolean): Promise<void> {
    if (this.newest !== painting) return;
    const { frame, canvas } = painting;
    const length = 4 * canvas.width * canvas.height;
    const pixels = this.spare.byteLength === length ? this.spare : new ArrayBuffer(length);
    Atomics.store(this.superseded, 0, 0);
    const job = {
      ...painting,
      frame: postFrame(frame),
      pixels,
      refineUnless: refined ? this.superseded : undefined,
    };
    frame.slot.retain();
    try {
      const painted = await painterWorker.call(job, [pixels]);
      this.spare = painted.pixels;
      if (!painted.complete) return;
      [this.shown, this.spare] = [this.spare, this.shown];
      const image = new ImageData(new Uint8ClampedArray(this.shown), canvas.width, canvas.height);
      sizedContext(this.canvas, canvas, false).putImageData(image, 0, 0);
      onDrawn(image);
    } finally {
      frame.slot.release();
    }
  }
}
