import { batch, computed, signal } from '@lit-labs/preact-signals';
import type { Size } from '../../app/colour/arrangement';
import { messageOf } from '../../app/input-error';
import { classifyByte } from '../../app/samples/classify';
import type { Frame } from '../../app/storage/frame';
import { frameExtents } from '../../app/storage/storage';
import { linkOf, type Link, type Target } from '../session/focus';
import type { Inspection } from '../session/inspection';
import { withChanges } from './changes';
import type { HexDocument, Radix } from './document';
import { fileDocument } from './file-document';
import { HexGeometry } from './geometry';
import { comparePlaces, type Place } from './grid';
import { planeDocument } from './plane-document';
import { valuesDocument } from './values-document';

const ORIGIN: Place = { line: 0, column: 0 };

/** How bytes are shown, for every source alike. */
export const hexOptions = { byRows: signal(true), radix: signal<Radix>('hex'), follows: signal(true) };

/** The hex view of one source: its tab, its scroll position and its selection. */
export class HexState {
  readonly room = signal<Size>({ width: 0, height: 0 });
  readonly anchor = signal<Place | undefined>(undefined);
  readonly cursor = signal<Place | undefined>(undefined);
  readonly problem = signal<string | undefined>(undefined);
  private readonly chosenTab = signal<number | 'file'>(0);
  private readonly chosenFile = signal<number | undefined>(undefined);
  readonly wantedScroll = signal(ORIGIN);

  /** A plane's index, or the whole file. */
  readonly tab = computed((): number | 'file' => {
    const [tab, planes] = [this.chosenTab.value, this.inspection.layout.value?.planes.length ?? 0];
    return tab === 'file' || planes === 0 ? 'file' : Math.min(tab, planes - 1);
  });

  /** Where there are several files, the one that holds the frame on show, unless a plane's own was picked. */
  readonly file = computed(() => {
    const [frame, storage] = [this.inspection.frame.value, this.inspection.feed.storage.value];
    const files = frame ? frameExtents(storage, frame.layout, frame.storedAs).map(({ file }) => file) : [];
    return files.find((file) => file === this.chosenFile.value) ?? files.at(0) ?? 0;
  });

  readonly pages = computed(() =>
    this.inspection.feed.fileBytes(this.file.value, (error) => (this.problem.value = messageOf(error))),
  );

  readonly document = computed((): HexDocument => {
    const [frame, tab] = [this.inspection.frame.value, this.tab.value];
    const options = { byRows: hexOptions.byRows.value, radix: hexOptions.radix.value };
    if (!frame || tab === 'file') {
      const storage = this.inspection.feed.storage.value;
      return fileDocument(frame, { ...options, storage, file: this.file.value, pages: this.pages.value });
    }
    const fileOffset = (frameOffset: number): number => this.inspection.address(frame, frameOffset).offset;
    const documentOf = (shown: Frame): HexDocument =>
      (options.radix === 'values' ? valuesDocument : planeDocument)(shown, tab, { ...options, fileOffset });
    const previous = this.inspection.highlightsChanges.value && this.inspection.previous.value;
    return previous ? withChanges(documentOf(frame), documentOf(previous)) : documentOf(frame);
  });

  readonly geometry = computed(
    () => new HexGeometry(this.document.value, this.room.value, hexOptions.radix.value === 'hex' ? 16 : 10),
  );
  readonly scroll = computed(() => this.geometry.value.limitScroll(this.wantedScroll.value));

  readonly selection = computed((): [Place, Place] | undefined => {
    const [anchor, cursor] = [this.anchor.value, this.cursor.value];
    return anchor && cursor && (comparePlaces(anchor, cursor) <= 0 ? [anchor, cursor] : [cursor, anchor]);
  });

  constructor(readonly inspection: Inspection) {}

  get pinnedPlace(): Place | undefined {
    const pinned = this.inspection.focus.pinned.peek();
    return pinned && this.placeOf(pinned);
  }

  /** What is pinned stays in sight, if it was. */
  resize(room: Size): void {
    const [place, scroll] = [this.pinnedPlace, this.scroll.peek()];
    const wasInSight =
      place && comparePlaces(this.geometry.peek().scrollShowing(scroll, place), scroll) === 0;
    this.room.value = room;
    if (wasInSight) this.scrollTo(this.geometry.peek().scrollShowing(scroll, place));
  }

  scrollTo(position: Partial<Place>): void {
    this.wantedScroll.value = this.geometry.peek().limitScroll({ ...this.scroll.peek(), ...position });
  }

  showTab(tab: number | 'file', file?: number): void {
    this.reshape(() => {
      this.chosenTab.value = tab;
      this.chosenFile.value = file;
    });
  }

  /** Changes what lines and columns mean, keeping in sight what is pinned, or else what was at the top. */
  reshape(change: () => void): void {
    const { line, column } = this.scroll.peek();
    const corner = this.document.peek().targetAt({ line: Math.ceil(line), column: Math.ceil(column) });
    batch(() => {
      change();
      this.select(undefined);
      this.wantedScroll.value = ORIGIN;
    });
    const link = this.inspection.focus.link.peek();
    if (link && this.bringIntoSight(link)) return;
    const frameStart: Target = { kind: 'byte', frameOffset: 0 };
    const place = [corner, frameStart].map((target) => target && this.placeOf(target)).find(Boolean);
    if (place) this.scrollTo(place);
  }

  select(anchor: Place | undefined, cursor = anchor): void {
    batch(() => {
      this.anchor.value = anchor;
      this.cursor.value = cursor;
    });
  }

  /** Scrolls to a link's bytes, if this tab has any. */
  bringIntoSight(link: Link): boolean {
    const place = this.document.peek().placeOf(link);
    if (place) this.scrollTo(this.geometry.peek().scrollShowing(this.scroll.peek(), place));
    return place !== undefined;
  }

  /** Brings a target into sight, in another tab if it must. */
  reveal(target: Target): void {
    const link = this.linkOf(target);
    if (!link || this.bringIntoSight(link)) return;
    const layout = this.inspection.layout.peek();
    const role = layout && target.kind === 'byte' ? classifyByte(layout, target.frameOffset) : undefined;
    const inPlane =
      role && role.kind !== 'gap' && (role.kind === 'sample' || hexOptions.radix.peek() !== 'values');
    this.showTab(inPlane ? role.plane : 'file', target.kind === 'file-byte' ? target.file : undefined);
    this.bringIntoSight(link);
  }

  placeOf(target: Target): Place | undefined {
    const link = this.linkOf(target);
    return link && this.document.peek().placeOf(link);
  }

  private linkOf(target: Target): Link | undefined {
    return linkOf(this.inspection.layout.peek(), target);
  }
}
