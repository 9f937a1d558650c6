import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { messageOf } from '../../app/input-error';
import { rateText, type CaptureSettings, type DeviceFormat, type DeviceOffer } from '../../app/live/device';
import type { Granted, StreamFormat } from '../../app/live/stream-format';
import { parseCountList, parseDecimal, parseSize } from '../../app/text/numbers';
import { server } from '../server/connection';
import { controls } from '../theme/controls';
import { section } from '../theme/section';
import { field } from '../widgets/field';
import { formRow, notice, select } from '../widgets/parts';
import { LiveView } from './live-view';

/** What is asked of the device, and what its driver granted. */
@customElement('ss-camera-panel')
export class CameraPanel extends LiveView {
  @state() private problem?: string;

  static override styles = [
    controls,
    section,
    css`
      .hint {
        grid-column: 2;
        margin-top: -3px;
        font-size: 11px;
      }
      table {
        width: 100%;
        padding: 4px 8px;
        border-radius: var(--radius);
        background: var(--accent-wash);
      }
      caption {
        padding-bottom: 4px;
        color: var(--accent);
        text-align: left;
      }
      th {
        color: var(--muted);
        font-weight: 400;
        text-align: left;
      }
      th::first-letter {
        text-transform: uppercase;
      }
    `,
  ];

  override render(): unknown {
    const device = this.feed.state.latest('device')?.device;
    const format = this.feed.state.latest('format')?.format;
    if (!device)
      return html`<header><h2>Camera</h2></header>
        <p class="muted">The device has not been opened yet.</p>`;
    const api = [
      device.driver,
      device.multiPlanar ? 'multi-planar' : 'single-planar',
      format?.granted?.method,
    ]
      .filter(Boolean)
      .join(', ');
    return html`
      <header>
        <h2>Camera</h2>
        <span class="grow"></span
        ><span class="muted clip" title="${device.name} on ${device.bus}">${api}</span>
      </header>
      <div class="form">${this.renderInput(device)} ${this.renderFormat(device, format)}</div>
      ${this.problem && notice(this.problem, 'error')} ${format && renderChanges(format)}
    `;
  }

  private renderInput({ inputs, input }: DeviceOffer): unknown {
    if (inputs.length < 2) return nothing;
    const choices = inputs.map(
      ({ index, name, hasSignal }) => [index, hasSignal ? name : `${name} (no signal)`] as const,
    );
    const menu = select('Input', choices, input ?? 0, (chosen) => this.ask({ input: chosen }));
    return formRow('Input', menu);
  }

  private renderFormat({ formats, input }: DeviceOffer, stream?: StreamFormat): unknown[] {
    const granted = stream?.granted;
    const offered = formats.find(({ fourcc }) => fourcc === granted?.fourcc);
    const choices = formats.map(({ name, description }) => [name, `${name} – ${description}`] as const);
    const kept: CaptureSettings = {
      input,
      format: offered?.name,
      width: granted?.width,
      height: granted?.height,
      fps: stream?.asked?.fps,
    };
    const menu = select(
      'Capture format',
      offered ? choices : [['', 'Choose…'], ...choices],
      offered?.name ?? '',
      (format) => this.ask({ ...kept, format }),
    );
    if (!granted) return [formRow('Format', menu)];
    return [
      formRow('Format', menu),
      this.renderSize(granted, offered, kept),
      this.renderRate(granted, { ...kept, strides: stream.asked?.strides }),
      offered?.compressed ? nothing : this.renderStride(stream, kept),
    ];
  }

  private renderSize(
    { width, height }: Granted,
    offered: DeviceFormat | undefined,
    kept: CaptureSettings,
  ): TemplateResult {
    const resize = (text: string): void => this.ask({ ...kept, ...parseSize(text), fps: undefined });
    const present = `${width}x${height}`;
    const listed = (offered?.sizes ?? [])
      .toSorted((a, b) => a.width - b.width || a.height - b.height)
      .map((size) => `${size.width}x${size.height}`);
    const choices = [...new Set([...listed, present])].map(
      (size) => [size, size.replace('x', ' × ')] as const,
    );
    const input =
      listed.length > 0
        ? select('Capture size', choices, present, resize)
        : this.textField('Capture size', present, resize);
    return formRow('Size', [input, offered?.sizeRange && sizeHint(offered.sizeRange)]);
  }

  private renderRate({ fps, rates, rateRange }: Granted, kept: CaptureSettings): unknown {
    if (fps === undefined) return nothing;
    const choose = (rate: number): void => this.ask({ ...kept, fps: rate });
    if (rateRange)
      return formRow('Rate', [
        this.textField('Capture rate', rateText(fps), (text) => choose(parseDecimal(text, 'rate'))),
        hint(`${rateText(rateRange.min)} to ${rateText(rateRange.max)} fps`),
      ]);
    const choices = [...new Set([...rates, fps])]
      .sort((a, b) => a - b)
      .map((rate) => [rate, `${rateText(rate)} fps`] as const);
    return formRow('Rate', select('Capture rate', choices, fps, choose, choices.length < 2));
  }

  private renderStride({ asked, layout }: StreamFormat, kept: CaptureSettings): TemplateResult {
    const input = field({
      label: 'Capture stride',
      tooltip:
        "Bytes per line to ask the driver for, with commas between planes. Clear it for the driver's own.",
      value: layout.strides?.join(', '),
      automatic: !asked?.strides,
      enter: (text) =>
        this.ask({ ...kept, strides: text === '' ? undefined : parseCountList(text, 'stride') }),
      onRefusal: (message) => (this.problem = message),
    });
    return formRow('Stride', input);
  }

  private textField(label: string, value: string, enter: (text: string) => void): TemplateResult {
    return field({ label, value, enter, onRefusal: (message) => (this.problem = message) });
  }

  /** New settings are for seeing, so a paused stream goes on. */
  private ask(settings: CaptureSettings): void {
    const { source } = this;
    this.problem = undefined;
    server
      .command('setPausing', { source, paused: false })
      .then(() => server.command('configureCamera', { source, settings }))
      .catch((error) => (this.problem = messageOf(error)));
  }
}

function hint(text: string): TemplateResult {
  return html`<span class="hint muted">${text}</span>`;
}

function sizeHint({ width, height }: NonNullable<DeviceFormat['sizeRange']>): TemplateResult {
  return hint(
    `${width.min}x${height.min} to ${width.max}x${height.max}, in steps of ${width.step}x${height.step}`,
  );
}

function renderChanges({ changes = [] }: StreamFormat): unknown {
  if (changes.length === 0) return nothing;
  return html`<table data-testid="granted">
    <caption>
      The driver changed the request
    </caption>
    <tr>
      <td></td>
      <th>Asked</th>
      <th>Granted</th>
    </tr>
    ${changes.map(
      ({ setting, asked, granted }) =>
        html`<tr>
          <th>${setting}</th>
          <td>${asked}</td>
          <td>${granted}</td>
        </tr>`,
    )}
  </table>`;
}
