import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { comparison } from '../compare/choice';
import '../compare/compare-panel';
import '../diagnosis/findings-panel';
import '../display/display-panel';
import '../layout-panel/layout-panel';
import '../live/camera-panel';
import '../live/controls-panel';
import '../live/health-panel';
import '../probe/probe-panel';
import { InspectionView } from '../session/inspection-view';
import { controls } from '../theme/controls';
import { button, segments, type Choices } from '../widgets/parts';
import { onRequest } from './ui-requests';

type Tab = 'stream' | 'controls' | 'layout';

const DEVICE_TABS: Choices<Tab> = [
  ['stream', 'Camera', 'What the device is asked for, and how its stream is doing'],
  ['controls', 'Controls', "The device's controls"],
  ['layout', 'Layout', 'Read the same bytes another way, without touching the device'],
];

/** The right-hand pane. A camera has more than fits at once, so it gets tabs. */
@customElement('ss-inspector-pane')
export class InspectorPane extends InspectionView {
  @state() private tab: Tab = 'stream';

  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        flex-direction: column;
      }
      .sections {
        flex: 1;
        min-height: 0;
        overflow: hidden auto;
      }
      .sections:has(> [faulty]) {
        scroll-padding-bottom: 27vh;
      }
      ss-probe-panel:has(+ ss-probe-panel),
      ss-probe-panel + ss-probe-panel {
        height: 118px;
      }
      .segments {
        display: flex;
        margin: 8px 12px 0;
      }
      .reinterpreted {
        padding: 8px 12px;
        border-bottom: 1px solid var(--line);
      }
      .segments button {
        flex: 1;
      }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    this.onRemoval(onRequest('showLayout', () => (this.tab = 'layout')));
  }

  override render(): TemplateResult {
    const { inspection } = this;
    const compared = comparison.value;
    const isDevice = inspection.info.value.live === 'device';
    const probeOfB = html`<ss-probe-panel .inspection=${compared?.b} side="B"></ss-probe-panel>`;
    return html`
      ${isDevice ? segments('Pane', DEVICE_TABS, this.tab, (tab) => (this.tab = tab)) : nothing}
      <div class="sections">
        ${compared && html`<ss-compare-panel .comparison=${compared}></ss-compare-panel>`}
        ${this.renderSections(isDevice)}
      </div>
      <ss-probe-panel .inspection=${inspection} .side=${compared && 'A'}></ss-probe-panel>
      ${compared && keyed(compared, probeOfB)}
    `;
  }

  private renderSections(isDevice: boolean): TemplateResult {
    const tab = isDevice ? this.tab : 'layout';
    const { inspection } = this;
    const { live } = inspection;
    const health = live && html`<ss-health-panel .inspection=${inspection} .feed=${live}></ss-health-panel>`;
    const findings =
      inspection.layout.value && html`<ss-findings-panel .inspection=${inspection}></ss-findings-panel>`;
    if (tab === 'controls')
      return html`<ss-controls-panel .inspection=${inspection} .feed=${live}></ss-controls-panel>`;
    if (tab === 'stream')
      return html`<ss-camera-panel .inspection=${inspection} .feed=${live}></ss-camera-panel
        >${this.renderReinterpretation()}${health}${findings}`;
    return html`
      <ss-layout-panel .inspection=${inspection}></ss-layout-panel>
      ${isDevice ? this.renderReinterpretation() : health} ${findings}
      <ss-display-panel .inspection=${inspection}></ss-display-panel>
    `;
  }

  private renderReinterpretation(): unknown {
    const { editor, live } = this.inspection;
    const drivers = live?.buffer.peek()?.layout;
    if (editor.current.value.origin === 'driver' || !drivers) return nothing;
    const revert = button({
      label: "Use the driver's layout",
      text: "Use the driver's",
      look: 'outlined',
      onClick: () => editor.set(drivers, { origin: 'driver' }),
    });
    return html`<div class="row reinterpreted">
      <span class="grow muted">Reinterpreted; the device is unchanged.</span>
      ${revert}
    </div>`;
  }
}
