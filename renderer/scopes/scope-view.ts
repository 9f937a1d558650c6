import { signal } from '@lit-labs/preact-signals';
import { css, html, nothing, type CSSResultGroup, type TemplateResult } from 'lit';
import { messageOf } from '../../app/input-error';
import { InspectionView } from '../session/inspection-view';
import { controls } from '../theme/controls';
import { notice } from '../widgets/parts';
import type { Measured, MeasureName, MeasureOptions } from './measures';
import { Paced } from './paced';
import { scopeStateOf } from './scope-state';
import { scopeWorker } from './scope-worker';

export const scopeStyles = [
  controls,
  css`
    :host {
      display: flex;
      flex-direction: column;
      min-height: 0;
      background: var(--well);
    }
    :host > .notice {
      margin: 8px;
    }
    ss-plot,
    .fill {
      flex: 1;
      min-height: 0;
    }
    canvas.fill {
      width: 100%;
      height: 0;
    }
    .scrolls {
      padding: 4px 10px;
      overflow: auto;
    }
    table {
      width: 100%;
      max-width: 720px;
      border-spacing: 0;
      white-space: nowrap;
    }
    th {
      color: var(--muted);
      font-weight: 400;
    }
    th,
    td {
      padding: 1px 0 1px 8px;
      text-align: right;
    }
    tr > :first-child {
      padding-left: 0;
      text-align: left;
    }
    th[scope='row'] {
      color: var(--text);
    }
    .swatch {
      margin-right: 5px;
    }
  `,
];

/** A scope that shows one measure of the newest frame, for as long as it is in the page. */
export abstract class ScopeView<Name extends MeasureName> extends InspectionView {
  static override styles: CSSResultGroup = scopeStyles;

  protected readonly measured = signal<Measured<Name> | undefined>(undefined);
  private readonly problem = signal<string | undefined>(undefined);
  private readonly jobs = new Paced((error) => (this.problem.value = messageOf(error)));

  constructor(private readonly measure: Name) {
    super();
  }

  /** A change to any signal that it reads measures the frame again. */
  protected options(): MeasureOptions {
    return { region: scopeStateOf(this.inspection).region.value };
  }

  protected abstract renderScope(): unknown;

  override connectedCallback(): void {
    super.connectedCallback();
    this.watch(() => {
      const [frame, options] = [this.inspection.frame.value, this.options()];
      this.jobs.submit(async () => {
        // Only the frame on show is sure to have its bytes still.
        if (!frame || frame !== this.inspection.frame.peek() || !this.isConnected) return;
        this.measured.value = await scopeWorker.measure(this.measure, frame, options);
        this.problem.value = undefined;
      });
    });
  }

  override render(): TemplateResult {
    return html`${this.problem.value ? notice(this.problem.value, 'error') : nothing}${this.renderScope()}`;
  }
}
