import { batch, computed, signal, type Signal } from '@lit-labs/preact-signals';
import type { Size } from '../../app/colour/arrangement';
import type { Display } from '../../app/colour/display';
import type { Orientation } from '../../app/colour/orientation';
import { jpegSize } from '../../app/containers/jpeg';
import { messageOf } from '../../app/input-error';
import type { Layout, LayoutRequest } from '../../app/layout/layout';
import { opaqueRequest } from '../../app/layout/opaque';
import { PATTERN_LOCATION, patternRequest } from '../../app/pattern/generator';
import type { SourceInfo } from '../../app/protocol/workspace-state';
import { countFrames, fileAddress, type FileAddress } from '../../app/storage/storage';
import { Detective } from '../diagnosis/detective';
import type { Feed, FeedTarget, Timeline } from '../frames/feed';
import type { ShownFrame } from '../frames/shown-frame';
import { StoredFeed } from '../frames/stored-feed';
import { LiveFeed } from '../live/live-feed';
import { server } from '../server/connection';
import { Camera } from '../viewer/camera';
import type { Subject } from '../workers/subject';
import { displayFitting, suggestedDisplay } from './display-choice';
import { Focus } from './focus';
import { withFormat } from './layout-changes';
import { LayoutEditor } from './layout-editor';
import { rememberEdits } from './remember-edits';

/** Makes an inspection one side of a comparison. */
export interface Following {
  /** Whose zoom, pan and display it shares. */
  readonly lead: Inspection;
  /** Whose layout it shares, if it shows a source's own bytes. */
  readonly origin?: Inspection;
  readonly createFeed: (target: FeedTarget) => Feed;
}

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
  /** The frame shown before `frame`, kept only while somebody holds it or changes are highlighted. */
  readonly previous = signal<ShownFrame | undefined>(undefined);
  readonly highlightsChanges = signal(false);
  /** Leaves out the stride overlay, whatever the toolbar says. */
  readonly isBare = signal(false);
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
  readonly camera: Camera;
  readonly orientation: Signal<Orientation>;
  private readonly chosenDisplay: Signal<Display>;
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
  private previousHolders = 0;

  constructor(info: SourceInfo, following?: Following) {
    const { lead, origin } = following ?? {};
    const vet = (layout: Layout): unknown => countFrames(this.info.peek().storage, layout);
    this.info = origin?.info ?? signal(info);
    this.editor =
      (origin ?? lead)?.editor ?? new LayoutEditor({ request: info.layout, origin: info.origin }, vet);
    this.camera = lead?.camera ?? new Camera();
    this.orientation = lead?.orientation ?? signal({});
    this.chosenDisplay =
      lead && origin ? lead.chosenDisplay : signal(lead ? {} : suggestedDisplay(info.suggestions));
    const target: FeedTarget = {
      info: this.info,
      editor: this.editor,
      show: (frame) => this.show(frame),
      fail: (error) => (this.problem.value = messageOf(error)),
    };
    this.live = info.live && !following ? new LiveFeed(target) : undefined;
    this.feed = following?.createFeed(target) ?? this.live ?? new StoredFeed(target);
    this.playback = this.feed.playback;
    this.count = this.feed.count;
  }

  get isGenerator(): boolean {
    return this.info.peek().location === PATTERN_LOCATION;
  }

  /** Reads and plays frames until the returned function is called. */
  run(): () => void {
    const stops = [this.attend(), this.feed.run()];
    return () => stops.forEach((stop) => stop());
  }

  /** Finds its layout and remembers edits to it, until the returned function is called. */
  attend(): () => void {
    this.identifyOnce();
    return rememberEdits(this.editor, this.info.peek().id);
  }

  /** Keeps `previous` up to date until the returned function is called. */
  holdPrevious(): () => void {
    this.previousHolders++;
    return () => this.previousHolders--;
  }

  /** Its bytes, for a worker to read. */
  get subject(): Subject {
    if (this.live) return { bytes: this.live.buffer.peek()?.bytes.slice() ?? new Uint8Array(0) };
    const { id, storage } = this.info.peek();
    return { token: server.token, source: id, storage };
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
    const isWanted = this.previousHolders > 0 || this.highlightsChanges.peek();
    const isComparable = isWanted && before?.layout === frame?.layout;
    const previous = isComparable ? (before?.index === frame?.index ? earlier : before) : undefined;
    batch(() => {
      this.frame.value = frame;
      this.previous.value = previous;
      this.problem.value = undefined;
    });
    for (const old of [before, earlier]) if (old !== previous) old?.slot.release();
  }
}
