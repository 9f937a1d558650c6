import { html, type TemplateResult } from 'lit';
import { query } from 'lit/decorators.js';
import type { Rect } from '../../app/layout/layout';
import type { Density } from '../../app/measure/waveform';
import { palette, type Palette } from '../theme/palette';
import { sizedContext, SizeWatcher } from '../widgets/canvas-size';
import type { Measured } from './measures';
import { ScopeView } from './scope-view';

/** A context in CSS pixels, with the room that it has. */
export interface Sheet {
  readonly context: CanvasRenderingContext2D;
  readonly width: number;
  readonly height: number;
  readonly colours: Palette;
}

/** The opacity of a cell with one sample, so that no stray sample is too faint to see. */
const FAINTEST = 90;

/** A scope that draws clouds of samples on a canvas. */
export abstract class DensityScope<Name extends 'waveform' | 'vectorscope'> extends ScopeView<Name> {
  @query('canvas') private canvas!: HTMLCanvasElement;
  private readonly room = new SizeWatcher();

  protected abstract readonly description: string;
  protected abstract draw(sheet: Sheet, measured: Measured<Name>): void;

  protected renderScope(): TemplateResult {
    return html`<canvas class="fill" role="img" aria-label=${this.description}></canvas>`;
  }

  override firstUpdated(): void {
    this.onRemoval(this.room.observe(this.canvas));
    this.watch(() => {
      const [measured, size, colours] = [this.measured.value, this.room.size.value, palette.value];
      if (!measured || size.width === 0 || size.height === 0) return;
      const context = sizedContext(this.canvas, size);
      context.reset();
      context.scale(size.ratio, size.ratio);
      context.font = `10px ${colours.token('font')}`;
      context.textBaseline = 'middle';
      this.draw(
        { context, colours, width: size.width / size.ratio, height: size.height / size.ratio },
        measured as Measured<Name>,
      );
    });
  }
}

/** Draws each cell in the colour of a token, the more opaque the fuller it is, and at least `dot` pixels across. */
export function drawDensity(
  { context, colours }: Sheet,
  density: Density,
  box: Rect,
  token: string,
  dot = 1,
): void {
  const fit = (cells: number, room: number): number => Math.max(1, Math.min(cells, Math.floor(room / dot)));
  const { width, height, counts } = pooled(
    density,
    fit(density.width, box.width),
    fit(density.height, box.height),
  );
  const gain = (255 - FAINTEST) / Math.log(counts.reduce((most, count) => Math.max(most, count), 2));
  const rgb = colours.pixel(token) & 0xffffff;
  const pixels = counts.map((count) => (count === 0 ? 0 : rgb | ((FAINTEST + gain * Math.log(count)) << 24)));
  const image = new OffscreenCanvas(width, height);
  image
    .getContext('2d')
    ?.putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer), width, height), 0, 0);
  context.imageSmoothingEnabled = false;
  context.drawImage(image, box.x, box.y, box.width, box.height);
}

/** Keeps the fullest of the cells that share a pixel, where scaling the image down would drop some. */
function pooled(from: Density, width: number, height: number): Density {
  const counts = new Int32Array(width * height);
  for (let y = 0, at = 0; y < from.height; y++) {
    const row = Math.floor(((y + 0.5) * height) / from.height) * width;
    for (let x = 0; x < from.width; x++, at++) {
      if (from.counts[at] === 0) continue;
      const cell = row + Math.floor(((x + 0.5) * width) / from.width);
      counts[cell] = Math.max(counts[cell], from.counts[at]);
    }
  }
  return { width, height, counts };
}
