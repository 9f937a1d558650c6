import { signal } from '@lit-labs/preact-signals';
import { css, html, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import type uPlot from 'uplot';
import type { Channel } from '../../app/formats/format';
import { controls } from '../theme/controls';
import { palette } from '../theme/palette';
import { SizeWatcher } from '../widgets/canvas-size';
import { swatch } from '../widgets/parts';
import { View } from '../widgets/view';
import { drawGuides, plotOptions, readout, type PlotData } from './plot-options';

/** Loaded with the first plot, since it would slow every launch. */
const library = signal<typeof uPlot | undefined>(undefined);

/** A line for each channel, under a row of the owner's tools and a legend. A drag zooms, and a double click undoes that. */
@customElement('ss-plot')
export class Plot extends View {
  @property({ attribute: false }) data?: PlotData;
  @query('.room') private room!: HTMLElement;
  private readonly size = new SizeWatcher();
  private readonly shown = signal<PlotData | undefined>(undefined);
  private readonly hiddenChannels = signal<readonly Channel[]>([]);
  private readonly pointed = signal<number | undefined>(undefined);
  private chart?: { plot: uPlot; shape: string; extent: string };

  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
      }
      .row {
        position: relative;
        height: 32px;
        overflow: hidden;
        padding: 0 4px 0 8px;
      }
      /* Values that do not fit lie over the tools, since a second line would move the plot under the pointer. */
      .legend {
        position: absolute;
        right: 0;
        padding: 4px;
        background: var(--well);
        white-space: nowrap;
      }
      slot:is(:hover, :focus-within)::slotted(*) {
        z-index: 1;
      }
      .legend button {
        gap: 4px;
        height: 22px;
        padding: 0 4px;
      }
      .legend button[aria-pressed='false'] {
        opacity: 0.4;
      }
      .room,
      .u-wrap {
        position: relative;
        overflow: hidden;
      }
      .uplot,
      .u-over,
      .u-under,
      .u-axis,
      .u-select,
      .u-cursor-x {
        position: absolute;
      }
      canvas {
        display: block;
        width: 100%;
        height: 100%;
      }
      .u-select,
      .u-cursor-x {
        pointer-events: none;
      }
      .u-select {
        background: var(--selection);
      }
      .u-cursor-x {
        height: 100%;
        border-right: 1px solid var(--faint);
      }
      .u-off {
        display: none;
      }
    `,
  ];

  override render(): TemplateResult {
    return html`<div class="row"><slot></slot><span class="legend">${this.renderLegend()}</span></div>
      <div class="room" title="Drag to zoom in; double-click to zoom out"></div>`;
  }

  override firstUpdated(): void {
    this.onRemoval(this.size.observe(this.room));
    this.onRemoval(() => this.chart?.plot.destroy());
    this.watch(() => library.value && this.draw(library.value));
    void import('uplot').then((loaded) => (library.value = loaded.default));
  }

  override updated(): void {
    this.shown.value = this.data;
  }

  private renderLegend(): unknown {
    const { x = [], lines = [], unit, marked } = this.data ?? {};
    const index = this.pointed.value ?? (marked === undefined ? -1 : Array.prototype.indexOf.call(x, marked));
    const hidden = this.hiddenChannels.value;
    const toggle = (channel: Channel): unknown =>
      (this.hiddenChannels.value = hidden.includes(channel)
        ? hidden.filter((c) => c !== channel)
        : [...hidden, channel]);
    return html`<span class="muted">${x[index] === undefined ? '' : `${unit} ${x[index]}`}</span> ${lines.map(
        ({ channel, values }) => {
          const value = values[index];
          return html`<button
            aria-label="Plot ${channel}"
            title="Show or hide ${channel}"
            aria-pressed=${!hidden.includes(channel)}
            @click=${() => toggle(channel)}
          >
            ${swatch(channel)}${channel} ${typeof value === 'number' ? readout(value) : ''}
          </button>`;
        },
      )}`;
  }

  private draw(Chart: typeof uPlot): void {
    const [data, colours, hidden] = [this.shown.value, palette.value, this.hiddenChannels.value];
    const { width, height, ratio } = this.size.size.value;
    if (!data || width === 0 || height === 0) return;
    const columns = [data.x, ...data.lines.map(({ values }) => values)] as uPlot.AlignedData;
    const shape = [
      colours.theme,
      data.counts,
      data.lines.map(({ channel }) => channel),
      hidden,
      width,
      height,
    ].join('|');
    const extent = [data.unit, data.x[0], data.x[data.x.length - 1]].join();
    if (this.chart?.shape === shape) {
      const { plot } = this.chart;
      const isSameAxis = this.chart.extent === extent;
      this.chart.extent = extent;
      plot.setData(columns, !isSameAxis);
      // This keeps the zoom, and fits the other axis to it.
      if (isSameAxis) plot.redraw();
      return;
    }
    this.chart?.plot.destroy();
    const hooks: uPlot.Hooks.Arrays = {
      draw: [(plot) => this.data && drawGuides(plot, this.data, colours)],
      setCursor: [({ cursor }) => (this.pointed.value = cursor.idx ?? undefined)],
    };
    const options = {
      ...plotOptions(data, colours, hidden),
      hooks,
      width: width / ratio,
      height: height / ratio,
    };
    const plot = new Chart(options, columns, this.room);
    plot.over.addEventListener('click', () => {
      if (typeof plot.cursor.idx === 'number') this.data?.onPick?.(plot.data[0][plot.cursor.idx]);
    });
    this.chart = { plot, shape, extent };
  }
}
