import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { PinOff } from 'lucide';
import { classifyByte } from '../../app/samples/classify';
import { sliceMask, type PlacedSlice } from '../../app/samples/locate';
import { probePixel, type ProbedSample } from '../../app/samples/probe';
import { classifyFileByte, describeByteRole } from '../../app/storage/file-byte';
import { isMissing } from '../../app/storage/frame';
import { grouped, hex } from '../../app/text/numbers';
import type { ShownFrame } from '../frames/shown-frame';
import type { Target } from '../session/focus';
import { InspectionView } from '../session/inspection-view';
import { controls } from '../theme/controls';
import { section } from '../theme/section';
import { button, swatch } from '../widgets/parts';
import { sentence } from '../widgets/sentence';

/** The values and offsets of whatever is pointed at, or else pinned. */
@customElement('ss-probe-panel')
export class ProbePanel extends InspectionView {
  /** Its side, in a comparison. */
  @property() side?: string;

  static override styles = [
    controls,
    section,
    css`
      :host {
        flex: none;
        align-content: start;
        gap: 2px;
        height: 132px;
        padding-bottom: 6px;
        border-top: 1px solid var(--line);
        border-bottom: 0;
        overflow: hidden auto;
        contain: strict;
        user-select: text;
      }
      header {
        gap: 10px;
      }
      table {
        border-collapse: collapse;
        width: 100%;
      }
      td {
        height: 19px;
        padding: 0 10px 0 0;
        white-space: nowrap;
        vertical-align: top;
      }
      td.value {
        text-align: right;
      }
      td:last-child {
        width: 100%;
        padding: 0;
        white-space: normal;
        text-align: right;
      }
      .colour {
        box-shadow: 0 0 0 1px var(--line-strong);
      }
    `,
  ];

  override render(): TemplateResult {
    const { focus } = this.inspection;
    const target = focus.link.value?.target;
    const unpin = button({
      icon: PinOff,
      label: 'Unpin',
      tooltip: 'Unpin the probe (Esc)',
      onClick: () => (focus.pinned.value = undefined),
    });
    const { title, body } = target
      ? this.describe(target)
      : {
          title: '',
          body: html`<p class="muted">
            Point at a pixel to see its bytes, or at a byte to see its pixels. A click pins it.
          </p>`,
        };
    return html`<header>
        <h2>Probe</h2>
        ${this.side && html`<span class="side-name">${this.side}</span>`}
        <span class="mono grow clip" data-testid="probe-title">${title}</span
        >${focus.pinned.value ? unpin : nothing}
      </header>
      ${body}`;
  }

  private describe(target: Target): { title: string; body: unknown } {
    const frame = this.inspection.frame.value;
    if (target.kind === 'file-byte')
      return byteReport(target.offset, target.value, this.meaningInFile(target));
    if (!frame) return { title: '', body: nothing };
    if (target.kind === 'pixel')
      return { title: `pixel ${target.x},${target.y}`, body: this.renderPixel(frame, target) };
    const { frameOffset } = target;
    const value = isMissing(frame, frameOffset) ? undefined : frame.bytes[frameOffset];
    const meaning = describeByteRole(frame.layout, classifyByte(frame.layout, frameOffset));
    return byteReport(this.inspection.address(frame, frameOffset).offset, value, meaning);
  }

  private meaningInFile({ file, offset }: Target & { kind: 'file-byte' }): string {
    const layout = this.inspection.layout.value;
    if (!layout) return 'its meaning depends on the layout';
    const found = classifyFileByte(this.inspection.feed.storage.value, layout, file, offset);
    if (found.kind === 'frame') return `${describeByteRole(layout, found.role)}, in frame ${found.frame}`;
    return found.kind === 'header' ? 'a header, outside the frames' : 'left over after the last whole frame';
  }

  private renderPixel(frame: ShownFrame, { x, y }: Target & { kind: 'pixel' }): TemplateResult {
    const { rgb, samples } = probePixel(frame, x, y, {
      ...this.inspection.display.value,
      channel: undefined,
    });
    return html`<table class="mono">
      ${samples.map((sample) => this.renderSample(frame, sample))}
      ${
        rgb &&
        html`<tr class="muted">
          <td><span class="swatch colour" .style=${`background: rgb(${rgb.join(' ')})`}></span> RGB</td>
          <td colspan="3" .style=${'text-align: left'}>${rgb.join(', ')}</td>
        </tr>`
      }
    </table>`;
  }

  private renderSample(frame: ShownFrame, { channel, value, bits, slices }: ProbedSample): TemplateResult {
    const places = slices
      .toSorted((a, b) => a.offset - b.offset)
      .map((slice) => this.renderSlice(frame, slice));
    return html`<tr data-channel=${channel}>
      <td>${swatch(channel)} ${channel}</td>
      <td class="value">${value ?? 'missing'}</td>
      <td class="muted">${value === undefined ? '' : hex(value, Math.ceil(bits / 4))}</td>
      <td>${places}</td>
    </tr>`;
  }

  /** The byte's address, with the bits that are meant unless that is all eight. */
  private renderSlice(frame: ShownFrame, slice: PlacedSlice): TemplateResult {
    const { offset } = this.inspection.address(frame, slice.offset);
    const range = sliceMask(slice) === 0xff ? '' : `[${slice.shift + slice.bits - 1}:${slice.shift}]`;
    const show = (): void => {
      const target = { kind: 'byte', frameOffset: slice.offset } as const;
      this.inspection.focus.revealed.value = { target, in: ['hex'] };
    };
    return html`<button class="link" title="Show byte ${grouped(offset)} in the hex view" @click=${show}>
      <span>${hex(offset)}<span class="muted">${range}</span></span>
    </button>`;
  }
}

function byteReport(
  offset: number,
  value: number | undefined,
  meaning: string,
): { title: string; body: unknown } {
  const values =
    value === undefined ? 'missing' : `${value} = ${hex(value, 2)} = 0b${value.toString(2).padStart(8, '0')}`;
  return {
    // Grouped, the offset would read as a pixel's x,y.
    title: `byte ${hex(offset)} = ${offset}`,
    body: html`<p class="mono">${values}</p>
      <p>${sentence(meaning)}</p>`,
  };
}
