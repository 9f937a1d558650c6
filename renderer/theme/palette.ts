/** The design tokens, for what is drawn on a canvas. */
import { signal } from '@lit-labs/preact-signals';
import type { StoredChannel } from '../../app/formats/format';
import type { Layout } from '../../app/layout/layout';

export type Theme = 'dark' | 'light';

/** Channels that share another's colour. Those in neither list get `--channel-other`. */
const BORROWED: Partial<Record<StoredChannel, StoredChannel>> = {
  V: 'Y',
  Left: 'Y',
  Data: 'Y',
  Mosaic: 'Y',
  S: 'Cb',
};
const OWN: readonly StoredChannel[] = ['Y', 'Cb', 'Cr', 'R', 'G', 'B', 'Gr', 'Gb'];

export function channelToken(channel: StoredChannel): string {
  const lender = BORROWED[channel] ?? channel;
  return `channel-${OWN.includes(lender) ? lender : 'other'}`;
}

/** The channel whose colour stands for a plane. */
export function planeChannel({ format }: Layout, plane: number): StoredChannel {
  const { samples } = format.planes[plane].group;
  const channels = new Set(samples.map(({ channel }) => channel));
  return channels.size > 2 ? 'Y' : samples[0].channel;
}

/** For a `style` property. */
export function channelColour(channel: StoredChannel): string {
  return `var(--${channelToken(channel)})`;
}

export class Palette {
  private readonly tokens = new Map<string, string>();

  constructor(readonly theme: Theme) {}

  token(name: string): string {
    let value = this.tokens.get(name);
    if (value === undefined) {
      value = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
      this.tokens.set(name, value);
    }
    return value;
  }

  channel(channel: StoredChannel): string {
    return this.token(channelToken(channel));
  }

  /** An opaque token as an RGBA pixel. */
  pixel(name: string): number {
    const rgb = parseInt(this.token(name).slice(1, 7), 16);
    return (0xff000000 | ((rgb & 0xff) << 16) | (rgb & 0xff00) | (rgb >> 16)) >>> 0;
  }
}

export const palette = signal(new Palette('dark'));

export function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  if (palette.peek().theme !== theme) palette.value = new Palette(theme);
}
