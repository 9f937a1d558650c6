import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Direction } from '../../app/measure/profile';
import { clamp } from '../clamp';
import { addToViewer } from '../viewer/add-ons';
import type { Stage } from '../viewer/stage';
import { segments, type Choices } from '../widgets/parts';
import type { Measured, MeasureOptions } from './measures';
import { outlinePixels } from './picture-marks';
import './plot';
import type { PlotData } from './plot-options';
import { scopeOptions, scopeStateOf } from './scope-state';
import { ScopeView } from './scope-view';

const DIRECTIONS: Choices<Direction> = [
  ['row', 'Row', 'The row through the pointer, or through the pinned pixel'],
  ['column', 'Column', 'The column through the pointer, or through the pinned pixel'],
];

@customElement('ss-profile-scope')
export class ProfileScope extends ScopeView<'profile'> {
  constructor() {
    super('profile');
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const { lastPointed } = scopeStateOf(this.inspection);
    this.watch(() => {
      const pixel = this.inspection.focus.link.value?.pixels.at(0);
      if (pixel) lastPointed.value = pixel;
    });
    this.onRemoval(
      addToViewer(this.inspection, { drawMarks: (context, stage) => this.outlineLine(context, stage) }),
    );
  }

  private outlineLine(context: CanvasRenderingContext2D, stage: Stage): void {
    const { width, height } = stage.layout;
    const { line, region = { x: 0, y: 0, width, height } } = this.options();
    if (!line) return;
    const { x, y } = line.through;
    const pixels = line.direction === 'row' ? { ...region, y, height: 1 } : { ...region, x, width: 1 };
    outlinePixels(context, stage, pixels, 'solid');
  }

  protected override options(): MeasureOptions {
    const { region, lastPointed } = scopeStateOf(this.inspection);
    const { width = 1, height = 1 } = this.inspection.layout.value ?? {};
    const { x, y } = lastPointed.value ?? { x: width >> 1, y: height >> 1 };
    const area = region.value ?? { x: 0, y: 0, width, height };
    const through = {
      x: clamp(x, area.x, area.x + area.width - 1),
      y: clamp(y, area.y, area.y + area.height - 1),
    };
    return { region: region.value, line: { direction: scopeOptions.direction.value, through } };
  }

  protected renderScope(): TemplateResult {
    const [measured, { direction }] = [this.measured.value, scopeOptions];
    const place =
      measured && (measured.direction === 'row' ? `y ${measured.through.y}` : `x ${measured.through.x}`);
    return html`<ss-plot .data=${measured && this.plotOf(measured)}>
      ${segments('Direction', DIRECTIONS, direction.value, (value) => (direction.value = value))}
      <span class="muted">${place}</span>
    </ss-plot>`;
  }

  private plotOf({ direction, through, positions, channels }: NonNullable<Measured<'profile'>>): PlotData {
    const unit = direction === 'row' ? 'x' : 'y';
    return {
      x: positions,
      unit,
      lines: channels.map(({ channel, codes }) => ({ channel, values: codes })),
      rules: [{ at: through[unit], colour: 'accent' }],
      marked: through[unit],
      onPick: (at) => this.inspection.focus.jumpTo({ kind: 'pixel', ...through, [unit]: at }),
    };
  }
}
