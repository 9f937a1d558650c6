import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { FlipHorizontal2, FlipVertical2, Pipette, RotateCw } from 'lucide';
import { checkDisplay, MODELS_WITH } from '../../app/colour/check-display';
import type { BayerView, ChromaMode, Display, Field, FieldStorage, Gains } from '../../app/colour/display';
import { gainsFromPixel, greyWorldGains } from '../../app/colour/white-balance';
import { findComponent } from '../../app/formats/format';
import { messageOf } from '../../app/input-error';
import type { Layout } from '../../app/layout/layout';
import type { Frame } from '../../app/storage/frame';
import { parseCount, parseDecimal } from '../../app/text/numbers';
import { InspectionView } from '../session/inspection-view';
import { actionButton } from '../shell/actions';
import { controls } from '../theme/controls';
import { section } from '../theme/section';
import { field } from '../widgets/field';
import { button, fold, formRow, notice, select, type Choices } from '../widgets/parts';

const CHROMA: Choices<ChromaMode> = [
  ['repeat', 'Repeated'],
  ['centred', 'Bilinear, centred'],
  ['left', 'Bilinear, left-sited'],
];
const BAYER: Choices<BayerView> = [
  ['bilinear', 'Bilinear demosaic'],
  ['malvar', 'Malvar–He–Cutler demosaic'],
  ['mosaic', 'Mosaic as grey'],
  ['sites', 'Mosaic coloured by site'],
  ['quadrants', 'Four channels apart'],
];
const FIELDS: Choices<Field> = [
  ['woven', 'Woven'],
  ['top', 'Top field'],
  ['bottom', 'Bottom field'],
];
const FIELD_STORAGES: Choices<FieldStorage> = [
  ['interleaved', 'Interleaved'],
  ['seq-tb', 'Top, then bottom'],
  ['seq-bt', 'Bottom, then top'],
];
const SLIDERS = {
  exposure: { label: 'Exposure', tooltip: 'In stops', least: -4, most: 8, neutral: 0 },
  gamma: { label: 'Gamma', tooltip: '2.2 suits a linear sensor', least: 0.4, most: 3, neutral: 1 },
};

/** How the picture is drawn. None of it changes the values that are probed. */
@customElement('ss-display-panel')
export class DisplayPanel extends InspectionView {
  @state() private problem?: string;

  static override styles = [
    controls,
    section,
    css`
      :host {
        border-bottom: 0;
      }

      .slider input[type='range'] {
        flex: 1;
      }
      .slider .number {
        width: 52px;
        text-align: right;
      }
      .balance {
        grid-column: 2;
      }
    `,
  ];

  override render(): unknown {
    const layout = this.inspection.layout.value;
    if (!layout || layout.format.model === 'opaque') return nothing;
    const display = this.inspection.display.value;
    const levels = this.renderLevels(layout, display);
    const reset = button({
      label: 'Reset the display',
      text: 'Reset',
      onClick: () => this.inspection.resetDisplay(),
    });
    return html`
      <header>
        <h2 class="grow" title="These change the picture only, never the values probed">Display</h2>
        ${this.inspection.isDisplayAltered.value ? reset : nothing}
        ${actionButton('flipX', { icon: FlipVertical2 })} ${actionButton('flipY', { icon: FlipHorizontal2 })}
        ${actionButton('rotate', { icon: RotateCw })}
      </header>
      ${this.renderChroma(layout, display)}
      ${layout.format.model === 'bayer' ? [this.renderBayer(display), levels] : fold('Levels', levels)}
      ${this.problem && notice(this.problem, 'error')} ${fold('Interlacing', this.renderFields(display))}
    `;
  }

  private renderChroma({ format }: Layout, { chroma = 'repeat' }: Display): unknown {
    const { subX = 1, subY = 1 } = findComponent(format, 'Cb') ?? {};
    if (subX * subY === 1) return nothing;
    const menu = select('Chroma', CHROMA, chroma, (chosen) => this.change({ chroma: chosen }));
    return html`<div class="form">${formRow('Chroma', menu)}</div>`;
  }

  private renderBayer({ bayer = 'bilinear' }: Display): TemplateResult {
    const menu = select('Bayer view', BAYER, bayer, (chosen) => this.change({ bayer: chosen }));
    return html`<div class="form">${formRow('Bayer', menu)}</div>`;
  }

  private renderLevels({ format: { model } }: Layout, display: Display): TemplateResult {
    const black = field({
      label: 'Black level',
      tooltip: 'The code that is shown as black',
      value: display.blackLevel ?? 0,
      automatic: display.blackLevel === undefined,
      enter: (text) => this.change({ blackLevel: text === '' ? undefined : parseCount(text, 'black level') }),
      onRefusal: (message) => (this.problem = message),
    });
    return html`<div class="form">
      ${MODELS_WITH.blackLevel.includes(model) ? formRow('Black level', black) : nothing}
      ${MODELS_WITH.gains.includes(model) ? this.renderWhiteBalance(display) : nothing}
      ${this.renderSlider('exposure', display)} ${this.renderSlider('gamma', display)}
    </div>`;
  }

  private renderWhiteBalance(display: Display): TemplateResult {
    const { gains = [1, 1, 1] } = display;

    const gainField = (colour: string, index: number): TemplateResult =>
      field({
        label: `${colour} gain`,
        value: String(gains[index]),
        enter: (text) =>
          this.change({ gains: gains.with(index, parseDecimal(text, 'gain')) as unknown as Gains }),
        onRefusal: (message) => (this.problem = message),
      });
    const greyWorld = button({
      label: 'Grey world',
      text: 'Grey world',
      tooltip: 'Balance so that the frame is grey on average',
      look: 'outlined',
      onClick: () => this.balance((frame) => greyWorldGains(frame, display)),
    });
    const pickGrey = button({
      icon: Pipette,
      label: 'Pick grey',
      text: 'Pick grey',
      tooltip: 'Balance on the pixel that you click next',
      look: 'outlined',
      pressed: this.inspection.focus.picker.value !== undefined,
      onClick: () => this.togglePicker(),
    });
    return html`
      <span class="name">Gains</span>
      <div class="row pair">${['Red', 'Green', 'Blue'].map(gainField)}</div>
      <div class="row balance">${greyWorld}${pickGrey}</div>
    `;
  }

  private renderSlider(key: keyof typeof SLIDERS, display: Display): TemplateResult {
    const { label, tooltip, least, most, neutral } = SLIDERS[key];
    const value = String(display[key] ?? neutral);
    const enter = (text: string): void =>
      this.change({ [key]: text === '' ? undefined : parseDecimal(text, key) });
    return html`<span class="name">${label}</span>
      <div class="row slider">
        <input
          type="range"
          aria-label="${label} slider"
          title=${tooltip}
          min=${least}
          max=${most}
          step="0.1"
          .value=${live(value)}
          @input=${(event: Event) => enter((event.target as HTMLInputElement).value)}
        />
        ${field({ label, tooltip, value, enter, onRefusal: (message) => (this.problem = message) })}
      </div>`;
  }

  private renderFields({ field = 'woven', fieldStorage = 'interleaved' }: Display): TemplateResult {
    const shown = select('Field', FIELDS, field, (chosen) => this.change({ field: chosen }));
    const stored = select('Field storage', FIELD_STORAGES, fieldStorage, (chosen) =>
      this.change({ fieldStorage: chosen }),
    );
    return html`<div class="form">${formRow('Show', shown)}${formRow('Stored', stored)}</div>`;
  }

  private togglePicker(): void {
    const { focus, display } = this.inspection;
    const balanceOn = (x: number, y: number): void =>
      this.balance((frame) => gainsFromPixel(frame, display.value, x, y));
    focus.picker.value = focus.picker.value ? undefined : balanceOn;
  }

  private balance(measure: (frame: Frame) => Gains): void {
    const frame = this.inspection.frame.value;
    try {
      if (frame) this.change({ gains: measure(frame) });
    } catch (error) {
      this.problem = messageOf(error);
    }
  }

  /** Throws if no picture can be made with the changes. */
  private change(changes: Display): void {
    const { layout, display } = this.inspection;
    if (layout.value) checkDisplay(layout.value, { ...display.value, ...changes });
    this.problem = undefined;
    this.inspection.changeDisplay(changes);
  }
}
