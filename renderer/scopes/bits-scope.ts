import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { percentage, stuckBits, type ChannelStatistics } from '../../app/measure/statistics';
import { channelColour } from '../theme/palette';
import { addToViewer } from '../viewer/add-ons';
import { swatch } from '../widgets/parts';
import { scopeStateOf } from './scope-state';
import { scopeStyles, ScopeView } from './scope-view';

/** How often each bit is set. Choosing a bit shows its plane in place of the picture. */
@customElement('ss-bits-scope')
export class BitsScope extends ScopeView<'bits'> {
  static override styles = [
    scopeStyles,
    css`
      table {
        table-layout: fixed;
      }
      th,
      td {
        padding: 1px;
        text-align: center;
      }
      tr > :first-child {
        width: 44px;
      }
      td button {
        display: flex;
        width: 100%;
        min-width: 0;
        height: 22px;
        padding: 0;
        border-radius: 3px;
        background: linear-gradient(
          to top,
          color-mix(in srgb, var(--colour) 30%, transparent) var(--share),
          var(--panel) 0
        );
        font-size: 10px;
      }
      td button.stuck {
        box-shadow: inset 0 0 0 1px var(--danger);
        color: var(--danger);
      }
      td button:hover,
      td button[aria-pressed='true'] {
        box-shadow: inset 0 0 0 2px var(--accent);
      }
      p {
        margin-top: 4px;
      }
    `,
  ];

  constructor() {
    super('bits');
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const { bit } = scopeStateOf(this.inspection);
    this.onRemoval(
      addToViewer(this.inspection, { effect: () => bit.value && { kind: 'bit-plane', ...bit.value } }),
    );
  }

  protected renderScope(): unknown {
    const [channels, chosen] = [this.measured.value, scopeStateOf(this.inspection).bit.value];
    if (!channels) return nothing;
    const depth = Math.max(...channels.map(({ bits }) => bits));
    const bits = Array.from({ length: depth }, (_, index) => depth - 1 - index);
    const caption = chosen
      ? `The picture is white where bit ${chosen.bit} of ${chosen.channel} is set.`
      : 'How often each bit is set, in percent. Choose one to see its plane.';
    return html`<div class="fill scrolls">
      <table aria-label="Bit activity">
        <tr>
          <th>Bit</th>
          ${bits.map((bit) => html`<th>${bit}</th>`)}
        </tr>
        ${channels.map((statistics) => this.renderChannel(statistics, bits))}
      </table>
      <p class="muted">${caption}</p>
    </div>`;
  }

  private renderChannel(statistics: ChannelStatistics, bits: readonly number[]): TemplateResult {
    const { channel, bitActivity } = statistics;
    const cell = (bit: number): TemplateResult =>
      html`<td>${bit < bitActivity.length ? this.renderBit(statistics, bit) : nothing}</td>`;
    return html`<tr>
      <th scope="row">${swatch(channel)}${channel}</th>
      ${bits.map(cell)}
    </tr>`;
  }

  private renderBit(statistics: ChannelStatistics, bit: number): TemplateResult {
    const { channel, bitActivity } = statistics;
    const { chosenBit } = scopeStateOf(this.inspection);
    const isChosen = chosenBit.value?.channel === channel && chosenBit.value.bit === bit;
    const share = bitActivity[bit];
    const isStuck = stuckBits(statistics).some((stuck) => stuck.bit === bit);
    const tooltip = `Bit ${bit} of ${channel} is set in ${percentage(share)} of samples`;
    return html`<button
      class=${isStuck ? 'stuck' : ''}
      aria-label="Bit ${bit} of ${channel}"
      aria-pressed=${isChosen}
      title=${isStuck ? `${tooltip}: it never changes` : tooltip}
      .style=${`--colour: ${channelColour(channel)}; --share: ${100 * share}%`}
      @click=${() => (chosenBit.value = isChosen ? undefined : { channel, bit })}
    >
      ${wholePercent(share)}
    </button>`;
  }
}

/** It reads 0 or 100 only when it is exactly that. */
function wholePercent(share: number): string {
  if (share > 0 && share < 0.01) return '<1';
  return share > 0.99 && share < 1 ? '>99' : String(Math.round(100 * share));
}
