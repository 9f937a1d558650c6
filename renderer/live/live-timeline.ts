import { computed, effect, signal, type ReadonlySignal } from '@lit-labs/preact-signals';
import { clamp } from '../clamp';
import type { Timeline } from '../frames/feed';
import { server } from '../server/connection';
import { toastError } from '../session/toasts';
import type { LiveState } from './live-state';

/** Live, or paused on one of the recent frames that the main process keeps. */
export class LiveTimeline implements Timeline {
  /** While paused, oldest first. */
  readonly kept = signal<readonly { number: number; bad: boolean }[]>([]);
  /** The frame to hold. With none, the newest is shown. */
  readonly held = signal<number | undefined>(undefined);
  readonly playing = computed(
    () => !this.state.latest('pause')?.paused && this.state.latest('state')?.state !== 'ended',
  );
  readonly index = computed(() => this.held.value ?? this.shown.value ?? 0);
  readonly rate = computed(() => this.state.latest('format')?.format.granted?.fps ?? 30);
  readonly bounds = computed(() => {
    const kept = this.kept.value;
    return kept.length > 0
      ? { first: kept[0].number, last: kept[kept.length - 1].number }
      : { first: this.index.value, last: this.index.value };
  });

  constructor(
    private readonly source: number,
    private readonly state: LiveState,
    private readonly shown: ReadonlySignal<number | undefined>,
  ) {}

  /** Follows the main process's pausing until the returned function is called. */
  run(): () => void {
    return effect(() => {
      if (this.playing.value) {
        this.held.value = undefined;
        this.kept.value = [];
      } else this.listKept().catch(toastError);
    });
  }

  toggle(): void {
    if (this.playing.value) this.show(this.index.value);
    else this.setPaused(false);
  }

  show(index: number): void {
    const kept = this.kept.peek();
    if (this.playing.peek()) this.setPaused(true);
    if (this.shown.peek() === undefined) return;
    this.held.value =
      kept.length === 0
        ? this.shown.peek()
        : (kept.findLast(({ number }) => number <= index) ?? kept[0]).number;
  }

  /** The numbers have holes, where frames came during an earlier pause. */
  step(frames: number): void {
    const kept = this.kept.peek();
    const at = kept.findIndex(({ number }) => number === this.index.peek());
    this.show(at < 0 ? this.index.peek() : kept[clamp(at + frames, 0, kept.length - 1)].number);
  }

  private setPaused(paused: boolean): void {
    server.command('setPausing', { source: this.source, paused }).catch(toastError);
  }

  private async listKept(): Promise<void> {
    const kept = await server.command('listRecentFrames', { source: this.source });
    if (this.playing.peek()) return;
    this.kept.value = kept;
    if (!kept.some(({ number }) => number === this.held.peek())) this.held.value = kept.at(-1)?.number;
  }
}
