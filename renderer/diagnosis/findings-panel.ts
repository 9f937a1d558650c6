import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide';
import type { Finding, Place } from '../../app/check/finding';
import { layoutFlags } from '../../app/layout/flags';
import type { LayoutRequest } from '../../app/layout/layout';
import { minimalRequest } from '../../app/layout/request';
import { resolveLayout } from '../../app/layout/resolve';
import { counted } from '../../app/text/numbers';
import { InspectionView } from '../session/inspection-view';
import { toast } from '../session/toasts';
import { onRequest } from '../shell/ui-requests';
import { controls } from '../theme/controls';
import { section } from '../theme/section';
import { button, fold, icon, notice } from '../widgets/parts';
import { sentence } from '../widgets/sentence';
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
      /* In a short window, a fault would lie out of sight below the layout. */
      :host([faulty]) {
        position: sticky;
        bottom: 0;
        max-height: 27vh;
        overflow: hidden auto;
        background: var(--panel);
        box-shadow: 0 -1px var(--line);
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
    this.onRemoval(onRequest('applyFix', () => this.applyFirstFix()));
  }

  override updated(): void {
    this.toggleAttribute('faulty', this.faults.length > 0);
  }

  /** Those with a fix come first, since the others often follow from them. */
  private get faults(): Finding[] {
    const faults = this.checker.report.value?.findings.filter(({ severity }) => severity !== 'note') ?? [];
    return faults.sort((a, b) => Number(!a.fix) - Number(!b.fix));
  }

  override render(): TemplateResult {
    const [report, layout] = [this.checker.report.value, this.inspection.layout.value];
    const isCurrent = report !== undefined && report.layout === layout;
    const { faults } = this;
    const notes = report?.findings.filter(({ severity }) => severity === 'note') ?? [];
    const isSound = isCurrent && faults.length === 0 && !report.problem;
    const render = (finding: Finding): TemplateResult => this.renderFinding(finding);
    return html`
      <header>
        <h2 class="grow">Findings</h2>
        <span class="row ${isSound ? 'sound' : 'muted'}" role="status">
          ${isSound ? html`${icon(CircleCheck)}Nothing looks wrong` : nothing}
          ${layout && !isCurrent ? 'Checking…' : nothing}
        </span>
      </header>
      <div
        class=${isCurrent ? '' : 'stale'}
        ?inert=${!isCurrent}
        ?hidden=${!report || (report.findings.length === 0 && !report.problem)}
      >
        ${report?.problem && notice(report.problem, 'error')} ${faults.map(render)}
        ${notes.length > 0 ? fold(counted(notes.length, 'note'), notes.map(render)) : nothing}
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
        onClick: () => this.apply(fix),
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

  private applyFirstFix(): void {
    const isCurrent = this.checker.report.value?.layout === this.inspection.layout.value;
    const fix = this.faults.find((finding) => finding.fix)?.fix;
    if (isCurrent && fix) this.apply(fix);
    else toast(isCurrent ? 'No finding has a fix' : 'The frames are still being checked');
  }

  private apply(fix: LayoutRequest): void {
    this.inspection.editor.set(minimalRequest(resolveLayout(fix)));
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
