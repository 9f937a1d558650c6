import { batch, computed, effect, signal, type Signal } from '@lit-labs/preact-signals';
import type { Display } from '../../app/colour/display';
import type { Orientation } from '../../app/colour/orientation';
import { messageOf } from '../../app/input-error';
import type { Layout, LayoutRequest } from '../../app/layout/layout';
import { opaqueRequest } from '../../app/layout/opaque';
import { PATTERN_LOCATION, patternRequest } from '../../app/pattern/generator';
import type { SourceInfo } from '../../app/protocol/workspace-state';
import { refuseAbsentFrame } from '../../app/storage/dump';
import { countFrames, fileAddress, type FrameCount } from '../../app/storage/storage';
import { Playback } from '../frames/playback';
import type { ShownFrame } from '../frames/shown-frame';
import { StoredFrames } from '../frames/stored-frames';
import { Camera } from '../viewer/camera';
import { NewestWins } from '../workers/newest-wins';
import { displayFitting, suggestedDisplay } from './display-choice';
import { Focus } from './focus';
import { followGenerator } from './generator';
import { withFormat } from './layout-changes';
import { LayoutEditor } from './layout-editor';
import { rememberEdits } from './remember-edits';

const NO_FRAMES: FrameCount = { whole: 0, leftover: 0, viewable: 0 };

/** One open source as the user is looking at it. It lasts while the source is open, shown or not. */
export class Inspection {
  readonly info: Signal<SourceInfo>;
  readonly editor: LayoutEditor;
  /** The frame on show. It changes at frame rate, so canvases read it and most templates do not. */
  readonly frame = signal<ShownFrame | undefined>(undefined);
  /** The layout of `frame`, which follows the editor's as soon as its bytes are there. */
  readonly layout = computed(() => this.frame.value?.layout);
  /** Why the wanted frame is not on show. */
  readonly problem = signal<string | undefined>(undefined);
  readonly count = computed(() => {
    const layout = this.editor.layout.value;
    return layout ? countFrames(this.info.value.storage, layout) : NO_FRAMES;
  });
  readonly playback = new Playback(this.count);
  readonly focus = new Focus(this.layout);
  readonly camera = new Camera();
  readonly orientation = signal<Orientation>({});
  private readonly chosenDisplay = signal<Display>({});
  readonly display = computed((): Display => {
    const [display, layout] = [this.chosenDisplay.value, this.layout.value];
    return layout ? displayFitting(layout, display) : display;
  });

  readonly isDisplayAltered = computed(() =>
    [this.chosenDisplay.value, this.orientation.value].some((choices) =>
      Object.values(choices).some(Boolean),
    ),
  );

  private readonly frames = new StoredFrames();
  private readonly loads = new NewestWins((error) => (this.problem.value = messageOf(error)));

  constructor(info: SourceInfo) {
    this.info = signal(info);
    this.editor = new LayoutEditor({ request: info.layout, origin: info.origin }, (layout) =>
      countFrames(this.info.peek().storage, layout),
    );
    const { frameRate } = info.suggestions;
    if (frameRate) this.playback.rate.value = frameRate.numerator / frameRate.denominator;
    this.changeDisplay(suggestedDisplay(info.suggestions));
    this.playback.toggle();
  }

  get isGenerator(): boolean {
    return this.info.peek().location === PATTERN_LOCATION;
  }

  /** Reads and plays frames until the returned function is called. */
  run(): () => void {
    const generated = this.isGenerator ? followGenerator(this.editor, this.info) : undefined;
    const stops = [
      this.playback.run(),
      effect(() => {
        if (generated?.ready.value !== false) this.loadWantedFrame();
      }),
      ...(this.isGenerator ? [] : [rememberEdits(this.editor, this.info.peek().id)]),
    ];
    return () => {
      for (const stop of stops) stop();
      generated?.stop();
      this.loads.submit(async () => this.frames.release());
    };
  }

  update(info: SourceInfo): void {
    const before = this.info.peek();
    if (JSON.stringify(info) === JSON.stringify(before)) return;
    batch(() => {
      this.info.value = info;
      if (info.layoutRevision !== before.layoutRevision && !this.isGenerator)
        this.editor.set(info.layout, { origin: info.origin });
    });
  }

  changeDisplay(changes: Display): void {
    this.chosenDisplay.value = { ...this.chosenDisplay.peek(), ...changes };
  }

  resetDisplay(): void {
    this.chosenDisplay.value = {};
    this.orientation.value = {};
  }

  chooseFormat(format: string): void {
    const request = this.editor.request.peek();
    const { width, height } = request;
    if (this.isGenerator) this.editor.set(patternRequest({ format, width, height }));
    else this.editor.set(opaqueRequest(withFormat(request, format), this.info.peek().storage));
  }

  resize(size: Pick<LayoutRequest, 'width' | 'height'>): void {
    const { format, width, height } = { ...this.editor.request.peek(), ...size };
    if (this.isGenerator) this.editor.set(patternRequest({ format, width, height }));
    else this.editor.change(size);
  }

  /** Settles once that frame is on show, or cannot be. */
  async pauseOn(index: number): Promise<void> {
    this.playback.show(index);
    await this.loads.idle();
  }

  /** Where a byte of a frame is in the source's files. */
  address({ layout, index }: ShownFrame, frameOffset: number): { file: number; offset: number } {
    return fileAddress(this.info.peek().storage, layout, index, frameOffset);
  }

  private loadWantedFrame(): void {
    const [info, layout] = [this.info.value, this.editor.layout.value];
    const [index, paused] = [this.playback.index.value, !this.playback.playing.value];
    if (layout) this.loads.submit(() => this.load(info, layout, index, paused));
  }

  private async load(info: SourceInfo, layout: Layout, index: number, paused: boolean): Promise<void> {
    refuseAbsentFrame(info.storage, layout, index);
    const frame = await this.frames.load(info, layout, index, paused);
    const before = this.frame.peek();
    batch(() => {
      this.frame.value = frame;
      this.problem.value = undefined;
    });
    before?.slot.release();
  }
}
