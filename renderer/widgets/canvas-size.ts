import { signal } from '@lit-labs/preact-signals';

/** In device pixels, of which `ratio` make a CSS pixel. */
export interface CanvasSize {
  readonly width: number;
  readonly height: number;
  readonly ratio: number;
}

/** Follows an element's exact size in device pixels, so that a canvas over it is never stretched. */
export class SizeWatcher {
  readonly size = signal<CanvasSize>({ width: 0, height: 0, ratio: devicePixelRatio });

  private readonly observer = new ResizeObserver(([{ contentRect, devicePixelContentBoxSize }]) => {
    const ratio = devicePixelRatio;
    const [box] = devicePixelContentBoxSize ?? [];
    // The exact size is absent in some browsers, and wrong under an emulated scale.
    const exactOr = (exact: number | undefined, css: number): number =>
      exact !== undefined && Math.abs(exact - css * ratio) <= 1 ? exact : Math.round(css * ratio);
    this.size.value = {
      width: exactOr(box?.inlineSize, contentRect.width),
      height: exactOr(box?.blockSize, contentRect.height),
      ratio,
    };
  });

  /** Returns the way to stop. */
  observe(element: Element): () => void {
    const exact = 'devicePixelContentBoxSize' in ResizeObserverEntry.prototype;
    this.observer.observe(element, { box: exact ? 'device-pixel-content-box' : 'content-box' });
    return () => this.observer.disconnect();
  }
}

/** Setting a canvas's size clears it, so that is done only when it changes. */
export function sizedContext(
  canvas: HTMLCanvasElement,
  { width, height }: Pick<CanvasSize, 'width' | 'height'>,
  alpha = true,
): CanvasRenderingContext2D {
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
  // The opaque canvases change at frame rate. Without a GPU, taking them past the page's compositor halves their cost.
  const context = canvas.getContext('2d', { alpha, desynchronized: !alpha });
  if (!context) throw new Error('the browser gave no 2D canvas');
  return context;
}
