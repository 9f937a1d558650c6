import { computed, effect, signal } from '@lit-labs/preact-signals';
import { planComparison, type BothSides, type ComparisonPlan } from '../../app/compare/plan';
import { messageOf } from '../../app/input-error';
import { counted } from '../../app/text/numbers';
import type { ShownFrame } from '../frames/shown-frame';
import { Inspection } from '../session/inspection';
import { DifferenceFeed } from './difference-feed';
import { Differences } from './differences';
import { FollowerFeed } from './follower-feed';
import { linkFocus } from './linked-focus';

export type CompareMode = 'side' | 'wipe' | 'difference';

/** How two sides are shown, for every comparison alike. */
const mode = signal<CompareMode>('side');
const gain = signal(8);

/** Source A beside another source, or beside its own frame before. */
export class Comparison {
  readonly mode = mode;
  readonly gain = gain;
  /** How far B's frame is behind A's. */
  readonly lag: number;
  /** These two show their frames with A's zoom, pan and display. */
  readonly b: Inspection;
  readonly difference: Inspection;
  readonly differences = new Differences(this);

  /** It holds still while B has no frame, so that the figures so far are kept. */
  private readonly layoutOfB = computed(() => this.b.layout.value ?? this.origin.editor.layout.value);

  /** What is compared with what, or why nothing can be. */
  readonly plan = computed((): ComparisonPlan | string => {
    const [a, b] = [this.a.layout.value, this.layoutOfB.value];
    if (!a || !b) return `the layout of ${a ? 'B' : 'A'} is not known yet`;
    try {
      return planComparison(a, b);
    } catch (error) {
      return messageOf(error);
    }
  });

  /** The two frames on show, once they belong together. */
  readonly pair = computed((): BothSides<ShownFrame> | undefined => {
    const [a, b] = [this.a.frame.value, this.b.frame.value];
    const inStep = a && b && (!this.isStored || b.index === a.index - this.lag);
    return inStep && typeof this.plan.value !== 'string' ? { a, b } : undefined;
  });

  /** A's frames that have a whole partner. Absent where a side is live. */
  readonly common = computed(() =>
    this.isStored
      ? {
          first: this.lag,
          last: Math.min(this.a.count.value.whole, this.origin.count.value.whole + this.lag) - 1,
        }
      : undefined,
  );

  constructor(
    readonly a: Inspection,
    readonly origin: Inspection,
  ) {
    this.lag = origin === a ? 1 : 0;
    this.b = new Inspection(origin.info.peek(), {
      lead: a,
      origin,
      createFeed: (target) => new FollowerFeed(target, a, origin, this.lag),
    });
    this.difference = new Inspection(a.info.peek(), {
      lead: a,
      createFeed: (target) => new DifferenceFeed(target, this),
    });
  }

  private get isStored(): boolean {
    return !this.a.live && !this.origin.live;
  }

  /** Why B has no frame to show, if it has none. */
  get absence(): string | undefined {
    const [common, index] = [this.common.value, this.a.playback.index.value];
    if (!this.layoutOfB.value) return 'The layout of B is not known yet';
    if (common && index < this.lag) return 'The first frame has none before it';
    if (common && index - this.lag >= this.origin.count.value.viewable) return `B has no frame ${index}`;
    return undefined;
  }

  get lengthNote(): string | undefined {
    const [a, b] = [this.a.count.value.whole, this.origin.count.value.whole];
    if (!this.isStored || a === b || !this.origin.editor.layout.value) return undefined;
    const common = counted(Math.min(a, b), 'frame');
    return `A has ${counted(a, 'frame')} and B has ${b}; the first ${common} can be compared`;
  }

  /** Keeps both sides going until the returned function is called. */
  run(): () => void {
    const { a, b, difference } = this;
    const stops = [
      b.feed.run(),
      difference.feed.run(),
      linkFocus([a, b, difference]),
      this.differences.run(),
      // Padding differs between the sides, and would keep pictures that lie over one another, or are turned, out of line.
      effect(() => {
        const isTurned = Object.values(a.orientation.value).some(Boolean);
        a.isBare.value = b.isBare.value = mode.value !== 'side' || isTurned;
      }),
    ];
    difference.isBare.value = true;
    return () => {
      for (const stop of stops) stop();
      a.isBare.value = false;
    };
  }
}
