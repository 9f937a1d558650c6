import { customElement } from 'lit/decorators.js';
import type { Rect } from '../../app/layout/layout';
import { highestCode } from '../../app/measure/channel-grid';
import type { Waveform } from '../../app/measure/waveform';
import { channelToken } from '../theme/palette';
import { DensityScope, drawDensity, type Sheet } from './density-scope';

const MARGIN = { top: 22, bottom: 10, side: 8, labels: 4 };

/** A parade: each channel's codes against their place across the picture, side by side. */
@customElement('ss-waveform-scope')
export class WaveformScope extends DensityScope<'waveform'> {
  protected readonly description = 'Waveform of each channel, side by side';

  constructor() {
    super('waveform');
  }

  protected draw(sheet: Sheet, waveforms: Waveform[]): void {
    const { context, colours } = sheet;
    const share = (sheet.width - MARGIN.side) / waveforms.length;
    waveforms.forEach((waveform, index) => {
      const labels =
        MARGIN.side + MARGIN.labels + Math.ceil(context.measureText(String(highestCode(waveform))).width);
      const box = {
        x: Math.round(index * share) + labels,
        y: MARGIN.top,
        width: Math.floor(share) - labels,
        height: Math.floor(sheet.height) - MARGIN.top - MARGIN.bottom,
      };
      drawScale(sheet, waveform, box);
      drawDensity(sheet, waveform, box, channelToken(waveform.channel));
      context.textAlign = 'left';
      context.fillStyle = colours.channel(waveform.channel);
      context.fillText(waveform.channel, box.x, MARGIN.top / 2 + 1);
    });
  }
}

/** Lines at the ends of the legal range and midway, with what lies beyond it shaded. */
function drawScale({ context, colours }: Sheet, { legal, bits }: Waveform, box: Rect): void {
  const heightOf = (code: number): number => box.y + Math.floor(box.height * (1 - (code + 0.5) / 2 ** bits));
  context.fillStyle = colours.token('danger-wash');
  context.fillRect(box.x, box.y, box.width, heightOf(legal.high) - box.y);
  context.fillRect(box.x, heightOf(legal.low) + 1, box.width, box.y + box.height - heightOf(legal.low) - 1);
  context.textAlign = 'right';
  for (const code of [legal.low, 2 ** (bits - 1), legal.high]) {
    context.fillStyle = colours.token('line');
    context.fillRect(box.x, heightOf(code), box.width, 1);
    context.fillStyle = colours.token('muted');
    context.fillText(String(code), box.x - MARGIN.labels, heightOf(code) + 1);
  }
}
