import { customElement } from 'lit/decorators.js';
import type { Layout } from '../../app/layout/layout';
import { barTargets, CHROMA_REACH } from '../../app/measure/vectorscope';
import { DensityScope, drawDensity, type Sheet } from './density-scope';
import type { Measured } from './measures';

/** In CSS pixels. */
const TARGET_SIDE = 8;
const LABEL_DISTANCE = 13;

@customElement('ss-vector-scope')
export class VectorScope extends DensityScope<'vectorscope'> {
  protected readonly description =
    'Vectorscope: Cb to the right and Cr upwards, with targets for colour bars';

  constructor() {
    super('vectorscope');
  }

  protected draw(sheet: Sheet, { density }: Measured<'vectorscope'>): void {
    const { context, colours, width, height } = sheet;
    const layout = this.inspection.layout.peek();
    if (!layout) return;
    const origin = layout.format.model === 'yuv' ? layout.colour.matrix : 'from RGB';
    const captions = density
      ? [`Cb → Cr ↑`, origin, '□ 75% bars', '+ 100% bars']
      : [`${layout.format.name} has no colour to plot`];
    context.fillStyle = colours.token('muted');
    captions.forEach((text, line) => context.fillText(text, 10, 14 + 15 * line));
    if (!density) return;
    const side = Math.min(width, height) - 8;
    context.translate(Math.round(width / 2), Math.round(height / 2));
    drawGraticule(sheet, layout, side / (2 * CHROMA_REACH));
    drawDensity(sheet, density, { x: -side / 2, y: -side / 2, width: side, height: side }, 'good', 1.5);
  }
}

/** `scale` is the pixels for a whole unit of chroma. */
function drawGraticule({ context, colours }: Sheet, layout: Layout, scale: number): void {
  const reach = CHROMA_REACH * scale;
  context.strokeStyle = context.fillStyle = colours.token('line');
  context.fillRect(-reach, 0, 2 * reach, 1);
  context.fillRect(0, -reach, 1, 2 * reach);
  context.arc(0, 0, reach, 0, 2 * Math.PI);
  context.stroke();
  context.strokeStyle = context.fillStyle = colours.token('faint');
  for (const { cb, cr } of barTargets(layout, 1)) {
    const [x, y] = [Math.floor(cb * scale), Math.floor(-cr * scale)];
    context.fillRect(x - 2, y, 5, 1);
    context.fillRect(x, y - 2, 1, 5);
  }
  context.fillStyle = colours.token('muted');
  context.textAlign = 'center';
  for (const { name, cb, cr } of barTargets(layout, 0.75)) {
    const [x, y] = [Math.floor(cb * scale) + 0.5, Math.floor(-cr * scale) + 0.5];
    context.strokeRect(x - TARGET_SIDE / 2, y - TARGET_SIDE / 2, TARGET_SIDE, TARGET_SIDE);
    // Beside the target, since the 100% mark lies beyond it.
    const aside = LABEL_DISTANCE / Math.hypot(x, y);
    context.fillText(name, x + y * aside, y - x * aside);
  }
}
