import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide';
import type { Finding, Place } from '../../app/check/finding';
import { layoutFlags } from '../../app/layout/flags';
import { minimalRequest } from '../../app/layout/request';
import { resolveLayout } from '../../app/layout/resolve';
import { InspectionView } from '../session/inspection-view';
import { controls, section } from '../theme/controls';
import { button, fold, icon, notice, sentence } from '../widgets/parts';
import { counted } from '../../app/text/numbers';
import { Checker } from './checker';

const ICONS = { error: CircleAlert, warning: TriangleAlert, note: Info };

/** What looks wrong with the frames, each with its fix and its place. Checks run only while this is shown. */
@customElement('ss-findings-panel')
export class FindingsPanel extends InspectionView {
  private checker!: Checker;

  static override styles = [
    controls,
    section,
    css`
      :host {
        gap: 4px;
        padding-bottom: 6px;
      }
      header {
        gap: 5px;
      }
      .sound {
        color: var(--good);
      }
      .stale {
        opacity: 0.45;
      }
      .finding {
        display: grid;
        grid-template-columns: auto minmax(0, 1fr);
        gap: 4px 7px;
        padding-bottom: 6px;
      }
      .finding p {
        overflow-wrap: anywhere;
        user-select: text;
      }
      .finding > .icon {
        margin-top: 1px;
        color: var(--muted);
      }
      .finding.warning > .icon {
        color: var(--accent);
      }
      .finding.error > .icon {
        color: var(--danger);
      }
      .finding > .row {
        grid-column: 2;
      }
      .finding button {
        height: 22px;
      }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    this.checker = new Checker(this.inspection);
    this.onRemoval(this.checker.run());
  }

  override render(): TemplateResult {
    const [report, layout] = [this.checker.report.value, this.inspection.layout.value];
    const isCurrent = report !== undefined && report.layout === layout;
    const { faults = [], notes = [] } = Object.groupBy(report?.findings ?? [], ({ severity }) =>
      severity === 'note' ? 'notes' : 'faults',
    );
    const isSound = isCurrent && faults.length === 0 && !report.problem;
    return html`
      <header>
        <h2 class="grow">Findings</h2>
        <span class="row ${isSound ? 'sound' : 'muted'}" role="status">
          ${isSound ? html`${icon(CircleCheck)}Nothing looks wrong` : layout && !isCurrent ? 'Checking…' : nothing}
        </span>
      </header>
      <div
        class=${isCurrent ? '' : 'stale'}
        ?inert=${!isCurrent}
        ?hidden=${!report || (report.findings.length === 0 && !report.problem)}
      >
        ${report?.problem && notice(report.problem, 'error')}
        ${faults.map((finding) => this.renderFinding(finding))}
        ${
          notes.length > 0
            ? fold(
                counted(notes.length, 'note'),
                notes.map((finding) => this.renderFinding(finding)),
              )
            : nothing
        }
      </div>
    `;
  }

  private renderFinding({ code, severity, message, fix, place }: Finding): TemplateResult {
    const mended = fix && resolveLayout(fix);
    const apply =
      mended &&
      button({
        label: 'Apply the fix',
        text: 'Apply',
        tooltip: layoutFlags(mended).join(' '),
        look: severity === 'note' ? 'outlined' : 'primary',
        onClick: () => this.inspection.editor.set(minimalRequest(mended)),
      });
    const show =
      place &&
      button({
        label: 'Show the place',
        text: 'Show',
        tooltip: 'Go to it in the picture and the hex view',
        look: 'outlined',
        onClick: () => this.show(place),
      });
    return html`<div class="finding ${severity}" data-code=${code}>
      ${icon(ICONS[severity])}
      <p>${sentence(message)}</p>
      ${apply || show ? html`<div class="row">${apply}${show}</div>` : nothing}
    </div>`;
  }

  private async show({ frame, frameOffset, file = 0, byte }: Place): Promise<void> {
    const { feed, focus, count, layout } = this.inspection;
    const isInFrame =
      this.inspection.live || (frame < count.value.viewable && frameOffset < (layout.value?.frameSize ?? 0));
    if (!isInFrame && byte !== undefined) return focus.jumpTo({ kind: 'file-byte', file, offset: byte });
    await feed.pauseOn(frame);
    focus.jumpTo({ kind: 'byte', frameOffset });
  }
}
