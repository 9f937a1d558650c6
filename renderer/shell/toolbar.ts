import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import {
  ChartColumn,
  CircleDot,
  Columns2,
  Download,
  FolderOpen,
  Grid3x3,
  Keyboard,
  Minus,
  Moon,
  PanelBottom,
  PanelLeft,
  PanelRight,
  Plus,
  Ruler,
  Sun,
} from 'lucide';
import { channelsOf, type Channel } from '../../app/formats/format';
import { comparison } from '../compare/choice';
import type { Inspection } from '../session/inspection';
import { active } from '../session/session';
import { controls } from '../theme/controls';
import { palette } from '../theme/palette';
import type { ViewMode } from '../viewer/camera';
import { viewOptions } from '../viewer/view-options';
import { segments, select, type Choices } from '../widgets/parts';
import { View } from '../widgets/view';
import { actionButton } from './actions';
import { pane } from './panes';

const MODES: Choices<ViewMode> = [
  ['picture', 'Picture', 'The decoded picture (1)'],
  ['planes', 'Planes', 'Each plane as grey (2)'],
  ['memory', 'Memory', 'The buffer as it is stored (3)'],
];

const RULE = html`<span class="rule"></span>`;

@customElement('ss-toolbar')
export class Toolbar extends View {
  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        align-items: center;
        gap: 3px;
        height: 40px;
        padding: 0 8px;
        border-bottom: 1px solid var(--line);
      }
      .segments {
        margin-right: 3px;
      }
      select {
        flex: none;
        width: 104px;
      }
      .zoom {
        width: 46px;
        text-align: center;
      }
      @media (max-width: 1180px) {
        button:has(.icon) .text {
          display: none;
        }
      }
    `,
  ];

  override render(): TemplateResult {
    const inspection = active.value;
    return html`
      ${actionButton('open', { icon: FolderOpen, text: 'Open' })}
      ${actionButton('exportFrames', { icon: Download, text: 'Export', disabled: !inspection?.layout.value })}
      ${inspection ? [RULE, this.renderView(inspection), RULE, this.renderToggles()] : nothing}
      <span class="grow"></span>
      ${inspection ? [this.renderZoom(inspection), RULE] : nothing}
      ${actionButton('toggleSources', { icon: PanelLeft, expanded: pane('sources').open })}
      ${actionButton('toggleHex', { icon: PanelBottom, expanded: pane('hex').open })}
      ${actionButton('toggleInspector', { icon: PanelRight, expanded: pane('inspector').open })}
      ${actionButton('toggleTheme', { icon: palette.value.theme === 'dark' ? Sun : Moon })}
      ${actionButton('showShortcuts', { icon: Keyboard })}
    `;
  }

  private renderView(inspection: Inspection): TemplateResult {
    const { camera, layout, display } = inspection;
    const own = layout.value && camera.mode.value === 'picture' ? channelsOf(layout.value.format) : [];
    const channels: Choices<Channel | undefined> = [
      [undefined, 'All channels'],
      ...own.map((name) => [name, `${name} only`] as const),
    ];
    const showChannel = (channel?: Channel): void => inspection.changeDisplay({ channel });
    return html`
      ${segments('View', MODES, camera.mode.value, (mode) => (camera.mode.value = mode))}
      ${select('Channel (C)', channels, display.value.channel, showChannel, own.length < 2)}
    `;
  }

  private renderToggles(): TemplateResult[] {
    return [
      actionButton('toggleOverlay', { icon: Ruler, text: 'Stride', pressed: viewOptions.overlay.value }),
      actionButton('toggleGrid', {
        icon: Grid3x3,
        text: 'Grid',
        pressed: viewOptions.grid.value,
        tooltip: 'Close up, a grid and the stored values (G)',
      }),
      actionButton('toggleSiting', {
        icon: CircleDot,
        text: 'Siting',
        pressed: viewOptions.siting.value,
        tooltip: 'Close up, where the chroma samples sit (M)',
      }),
      actionButton('toggleScopes', { icon: ChartColumn, text: 'Scopes', pressed: pane('scopes').open }),
      actionButton('toggleCompare', {
        icon: Columns2,
        text: 'Compare',
        pressed: comparison.value !== undefined,
      }),
    ];
  }

  private renderZoom({ camera }: Inspection): TemplateResult {
    const percent = 100 * (camera.viewport.value?.scale ?? 1);
    return html`
      ${actionButton('zoomFit', { text: 'Fit', pressed: camera.fits.value })}
      ${actionButton('zoomActual', { text: '1:1', pressed: !camera.fits.value && percent === 100 })}
      ${actionButton('zoomOut', { icon: Minus })}
      <span class="zoom muted" title="Zoom" data-testid="zoom"
        >${percent.toFixed(percent < 10 ? 1 : 0)}%</span
      >
      ${actionButton('zoomIn', { icon: Plus })}
    `;
  }
}
