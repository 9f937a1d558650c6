import { batch, computed, effect, signal, type ReadonlySignal } from '@lit-labs/preact-signals';
import type { FrameCount } from '../../app/storage/storage';
import { clamp } from '../clamp';
import type { Timeline } from './feed';

/** Which frame of a sequence is wanted. It follows the clock, so a slow machine skips frames and keeps time. */
export class Playback implements Timeline {
  readonly playing = signal(false);
  readonly rate = signal(30);
  readonly loop = signal(true);
  private readonly asked = signal(0);
  /** What was asked is kept, so that a layout which briefly leaves fewer frames does not lose the place. */
  readonly index = computed(() => clamp(this.asked.value, 0, this.count.value.viewable - 1));
  readonly bounds = computed(() => ({ first: 0, last: Math.max(0, this.count.value.whole - 1) }));
  private clock?: { time: number; frame: number };

  constructor(private readonly count: ReadonlySignal<FrameCount>) {}

  /** Keeps time until the returned function is called. */
  run(): () => void {
    return effect(() => {
      if (!this.playing.value) return undefined;
      const rate = this.rate.value;
      this.clock = undefined;
      const tick = (now: number): void => {
        request = requestAnimationFrame(tick);
        this.advance(now, rate);
      };
      let request = requestAnimationFrame(tick);
      return () => cancelAnimationFrame(request);
    });
  }

  toggle(): void {
    const { whole } = this.count.value;
    if (!this.playing.value && this.index.value >= whole - 1) this.seek(0);
    this.playing.value = !this.playing.value && whole > 1;
  }

  seek(index: number): void {
    this.clock = undefined;
    this.asked.value = clamp(index, 0, this.count.value.viewable - 1);
  }

  show(index: number): void {
    batch(() => {
      this.playing.value = false;
      this.seek(index);
    });
  }

  step(frames: number): void {
    this.show(this.index.value + frames);
  }

  private advance(now: number, rate: number): void {
    const { whole } = this.count.value;
    this.clock ??= { time: now, frame: this.index.value };
    // The quarter frame keeps jitter from skipping or doubling frames when the rate equals the screen's.
    const due = this.clock.frame + Math.floor(((now - this.clock.time) / 1000) * rate + 0.25);
    if (whole > 1 && (due < whole || this.loop.value)) this.asked.value = due % whole;
    else this.show(whole - 1);
  }
}
