/** What the user points at, and the pixels and bytes that belong to it. Every view lights up from this. */
import { computed, signal, type ReadonlySignal } from '@lit-labs/preact-signals';
import { channelAt, type Channel, type StoredChannel } from '../../app/formats/format';
import type { Layout, Rect } from '../../app/layout/layout';
import { classifyByte } from '../../app/samples/classify';
import { locateSample, sliceMask } from '../../app/samples/locate';

export type Target =
  | { readonly kind: 'pixel'; readonly x: number; readonly y: number }
  | { readonly kind: 'byte'; readonly frameOffset: number }
  /** A byte outside the frame that is shown. */
  | { readonly kind: 'file-byte'; readonly file: number; readonly offset: number; readonly value?: number };

export interface Link {
  readonly target: Target;
  readonly pixels: readonly Rect[];
  /** The samples involved, each by a pixel that it covers. */
  readonly samples: readonly { stored: StoredChannel; channel: Channel; x: number; y: number }[];
  /** For each frame offset, the bits that are involved. */
  readonly bytes: ReadonlyMap<number, number>;
}

export class Focus {
  readonly hovered = signal<{ target: Target; from: 'viewer' | 'hex' } | undefined>(undefined);
  readonly pinned = signal<Target | undefined>(undefined);
  /** A place that the views should bring into sight. Each request is a new object. */
  readonly revealed = signal<{ target: Target; in: readonly ('viewer' | 'hex')[] } | undefined>(undefined);

  /** While it is set, the next click on a pixel goes to it and pins nothing. */
  readonly picker = signal<((x: number, y: number) => void) | undefined>(undefined);

  readonly link = computed(() => {
    const target = this.hovered.value?.target ?? this.pinned.value;
    return target && linkOf(this.layout.value, target);
  });

  constructor(private readonly layout: ReadonlySignal<Layout | undefined>) {}

  hover(target: Target | undefined, from: 'viewer' | 'hex'): void {
    if (JSON.stringify(target) !== JSON.stringify(this.hovered.peek()?.target))
      this.hovered.value = target && { target, from };
  }

  /** Pins a place and brings it into sight. */
  jumpTo(target: Target, views: readonly ('viewer' | 'hex')[] = ['viewer', 'hex']): void {
    this.hovered.value = undefined;
    this.pinned.value = target;
    this.revealed.value = { target, in: views };
  }
}

/** Nothing if the target lies outside this layout's frame. */
export function linkOf(layout: Layout | undefined, target: Target): Link | undefined {
  if (target.kind === 'file-byte') return { target, pixels: [], samples: [], bytes: new Map() };
  if (!layout) return undefined;
  if (target.kind === 'pixel') return pixelLink(layout, target);
  if (target.frameOffset >= layout.frameSize) return undefined;
  const role = classifyByte(layout, target.frameOffset);
  const samples = role.kind === 'sample' ? role.samples : [];
  return { target, pixels: samples, samples, bytes: new Map([[target.frameOffset, 0xff]]) };
}

function pixelLink(layout: Layout, target: Target & { kind: 'pixel' }): Link | undefined {
  const { x, y } = target;
  if (x >= layout.width || y >= layout.height) return undefined;
  const bytes = new Map<number, number>();
  const samples = layout.format.components.map((component) => {
    const { slices } = locateSample(
      layout,
      component,
      Math.floor(x / component.subX),
      Math.floor(y / component.subY),
    );
    for (const slice of slices) bytes.set(slice.offset, (bytes.get(slice.offset) ?? 0) | sliceMask(slice));
    return { stored: component.channel, channel: channelAt(layout.format, component.channel, x, y), x, y };
  });
  return { target, pixels: [{ x, y, width: 1, height: 1 }], samples, bytes };
}
