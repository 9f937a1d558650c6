import { batch, computed, signal, type Signal } from '@lit-labs/preact-signals';
import type { Size } from '../../app/colour/arrangement';
import type { Display } from '../../app/colour/display';
import type { Orientation } from '../../app/colour/orientation';
import { jpegSize } from '../../app/containers/jpeg';
import { messageOf } from '../../app/input-error';
import type { LayoutRequest } from '../../app/layout/layout';
import { opaqueRequest } from '../../app/layout/opaque';
import { PATTERN_LOCATION, patternRequest } from '../../app/pattern/generator';
import type { SourceInfo } from '../../app/protocol/workspace-state';
import { countFrames, fileAddress, type FileAddress } from '../../app/storage/storage';
import { Detective } from '../diagnosis/detective';
import type { Feed, FeedTarget, Timeline } from '../frames/feed';
import type { ShownFrame } from '../frames/shown-frame';
import { StoredFeed } from '../frames/stored-feed';
import { LiveFeed } from '../live/live-feed';
import { Camera } from '../viewer/camera';
import { displayFitting, suggestedDisplay } from './display-choice';
import { Focus } from './focus';
import { withFormat } from './layout-changes';
import { LayoutEditor } from './layout-editor';
import { rememberEdits } from './remember-edits';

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
  /** The frame shown before `frame`, kept only while `keepsPrevious` is on. */
  readonly previous = signal<ShownFrame | undefined>(undefined);
  readonly keepsPrevious = signal(false);
  readonly feed: Feed;
  readonly playback: Timeline;
  readonly count: Feed['count'];
  /** Present for a camera or a pipe. */
  readonly live?: LiveFeed;
  private readonly jpegSizeText = computed(() =>
    JSON.stringify((this.frame.value && jpegSize(this.frame.value)) ?? null),
  );
  /** Present while the frame holds a JPEG picture. It changes only when that size does. */
  readonly jpegSize = computed((): Size | undefined => JSON.parse(this.jpegSizeText.value) ?? undefined);
  readonly focus = new Focus(this.layout);
  readonly detective = new Detective(this);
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

  private identified?: number;

  constructor(info: SourceInfo) {
    this.info = signal(info);
    this.editor = new LayoutEditor({ request: info.layout, origin: info.origin }, (layout) =>
      countFrames(this.info.peek().storage, layout),
    );
    const target: FeedTarget = {
      info: this.info,
      editor: this.editor,
      show: (frame) => this.show(frame),
      fail: (error) => (this.problem.value = messageOf(error)),
    };
    this.live = info.live && new LiveFeed(target);
    this.feed = this.live ?? new StoredFeed(target);
    this.playback = this.feed.playback;
    this.count = this.feed.count;
    this.changeDisplay(suggestedDisplay(info.suggestions));
  }

  get isGenerator(): boolean {
    return this.info.peek().location === PATTERN_LOCATION;
  }

  /** Reads and plays frames until the returned function is called. */
  run(): () => void {
    this.identifyOnce();
    const stops = [
      this.feed.run(),
      ...(this.isGenerator ? [] : [rememberEdits(this.editor, this.info.peek().id)]),
    ];
    return () => stops.forEach((stop) => stop());
  }

  update(info: SourceInfo): void {
    const before = this.info.peek();
    if (JSON.stringify(info) === JSON.stringify(before)) return;
    batch(() => {
      this.info.value = info;
      if (info.layoutRevision !== before.layoutRevision && !this.isGenerator)
        this.editor.set(info.layout, { origin: info.origin });
    });
    if (this.identified !== undefined) this.identifyOnce();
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
    else this.editor.set(opaqueRequest(withFormat(request, format), this.feed.storage.peek()));
  }

  resize(size: Pick<LayoutRequest, 'width' | 'height'>): void {
    const { format, width, height } = { ...this.editor.request.peek(), ...size };
    if (this.isGenerator) this.editor.set(patternRequest({ format, width, height }));
    else this.editor.change(size);
  }

  /** Where a byte of a frame is in the source's files, or in a live frame's buffer. */
  address({ layout, storedAs }: ShownFrame, frameOffset: number): FileAddress {
    return fileAddress(this.feed.storage.peek(), layout, storedAs, frameOffset);
  }

  /** Detects when a source is first shown, and again after it has been opened afresh. */
  private identifyOnce(): void {
    const { layoutRevision } = this.info.peek();
    if (this.identified !== layoutRevision) this.detective.identify();
    this.identified = layoutRevision;
  }

  private show(frame: ShownFrame | undefined): void {
    const [before, earlier] = [this.frame.peek(), this.previous.peek()];
    const isComparable = this.keepsPrevious.peek() && before?.layout === frame?.layout;
    const previous = isComparable ? (before?.index === frame?.index ? earlier : before) : undefined;
    batch(() => {
      this.frame.value = frame;
      this.previous.value = previous;
      this.problem.value = undefined;
    });
    for (const old of [before, earlier]) if (old !== previous) old?.slot.release();
  }
}
