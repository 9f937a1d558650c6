import { rm } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { InputError, messageOf } from '../../app/input-error';
import type { LayoutRequest } from '../../app/layout/layout';
import type { LiveEvent } from '../../app/live/events';
import { isRemoteLocation, parsePlace } from '../../app/live/location';
import { PATTERN_LOCATION } from '../../app/pattern/generator';
import type { ServerEvent, SourceInfo, WorkspaceState } from '../../app/protocol/workspace-state';
import { liveKindOf } from '../live/live-location';
import { openLive } from '../live/open-live';
import { SettingsStore, type Settings } from '../settings/settings';
import { withAbsolutePaths } from '../sources/absolute-paths';
import { openFilesThroughHelper } from '../sources/open-file';
import { describedLayout, openSource } from '../sources/open-source';
import { reachOf } from '../sources/reach';
import type { SourceRequest, StoredSource } from '../sources/source';
import { FileHistory } from './history';
import { Machines } from './machines';
import { OpenDump } from './open-dump';
import { OpenStream } from './open-stream';

/** The sources that the user has opened. The page reaches these and nothing else. */
export class Workspace {
  private readonly open = new Map<number, OpenDump | OpenStream>();
  readonly machines = new Machines(() => this.announce());
  private readonly pages = new Set<(event: ServerEvent) => void>();
  private readonly observers = new Set<(state: WorkspaceState) => void>();
  /** Problems from while no page was listening. */
  private readonly unheard: string[] = [];
  private readonly settings = new SettingsStore((problem) => this.report(problem));
  private readonly history = new FileHistory(this.settings);
  /** The paths of what a browser handed over. */
  private readonly copies = new Set<string>();
  /** The streams that are being opened. */
  private readonly starting = new Set<string>();
  private active?: number;
  private nextId = 0;

  constructor() {
    openFilesThroughHelper();
    this.machines.watch('');
  }

  get state(): WorkspaceState {
    const { presets, preferences } = this.settings.current;
    const sources = [...this.open.values()].map(({ info }) => info);
    return {
      sources,
      machines: this.machines.list,
      active: this.active,
      recent: this.history.recent,
      presets,
      preferences,
    };
  }

  get savedWindow(): Settings['window'] {
    return this.settings.current.window;
  }

  /** The local files of every open source. */
  get paths(): string[] {
    return [...this.open.values()].flatMap(({ paths }) => paths);
  }

  /** For the shell, which follows the state but shows no problems. */
  observe(observer: (state: WorkspaceState) => void): void {
    this.observers.add(observer);
    observer(this.state);
  }

  /** For a page. It hears the state at once, then every event. Returns the way to stop. */
  subscribe(page: (event: ServerEvent) => void): () => void {
    this.pages.add(page);
    page({ type: 'state', state: this.state });
    for (const [source, opened] of this.open)
      for (const event of opened instanceof OpenStream ? opened.latestEvents : [])
        page({ type: 'live', source, event });
    for (const message of this.unheard.splice(0)) page({ type: 'problem', message });
    return () => this.pages.delete(page);
  }

  tell(event: ServerEvent): void {
    for (const page of this.pages) page(event);
  }

  report(message: string): void {
    if (this.pages.size === 0) this.unheard.push(message);
    this.tell({ type: 'problem', message });
  }

  source(id: number): OpenDump | OpenStream {
    const source = this.open.get(id);
    if (!source) throw new InputError(`source ${id} is not open`);
    return source;
  }

  dump(id: number): OpenDump {
    const source = this.source(id);
    if (source instanceof OpenStream) throw new InputError(`${source.info.name} is live, and has no file`);
    return source;
  }

  stream(id: number): OpenStream {
    const source = this.source(id);
    if (source instanceof OpenDump) throw new InputError(`${source.info.name} is not live`);
    return source;
  }

  /** Opens and shows a source. A board's bare address opens nothing, and lists its cameras. */
  async openSource(asked: SourceRequest): Promise<void> {
    const request = withAbsolutePaths(asked);
    const { location } = request;
    const isBoard = isRemoteLocation(location) && ['', '/'].includes(parsePlace(location).path);
    const isLive = liveKindOf(location) !== undefined;
    this.machines.allow(location);
    if (isBoard || isLive) this.machines.watch(location);
    if (isLive) await this.openStream(request);
    else if (!isBoard)
      await this.openDump(request).catch((error) => Promise.reject(withNameQuoted(error, location)));
    if (isLive && parsePlace(location).machine.kind === 'ssh') this.addRecent(location);
  }

  /** Opens a temporary copy, which is removed as soon as it is of no more use. */
  async openCopy(path: string): Promise<void> {
    const location = resolve(path);
    this.copies.add(location);
    await this.openSource({ location }).catch(async (error: unknown) => {
      await this.removeCopy(location);
      throw error;
    });
  }

  /** For a menu or a drop, where nobody waits for an answer: each failure is reported to the page. */
  async openEach(requests: readonly SourceRequest[]): Promise<void> {
    for (const request of requests)
      await this.openSource(request).catch((error) => this.report(messageOf(error)));
  }

  async openRecent(location: string): Promise<void> {
    const entry = this.history.find(location);
    if (!entry || !this.history.recent.includes(location))
      throw new InputError('that file is not in the recent list');
    await this.openSource({ location, planeFiles: entry.planeFiles });
  }

  addRecent(location: string): void {
    this.history.record({ location, layout: undefined });
    this.announce();
  }

  clearRecent(): void {
    this.history.clear();
    this.announce();
  }

  activate(id: number): void {
    this.active = this.source(id).info.id;
    this.announce();
  }

  async close(id: number): Promise<void> {
    const source = this.source(id);
    this.open.delete(id);
    if (this.active === id) this.active = [...this.open.keys()].at(-1);
    this.announce();
    await source.close();
    await this.removeCopy(source.info.location);
  }

  async closeAll(): Promise<void> {
    this.machines.stop();
    await Promise.all([...this.open.keys()].map((id) => this.close(id)));
  }

  /** Kept here, and not only in the page, so that it outlives a reload or a crash of the page. */
  rememberLayout(id: number, layout: LayoutRequest, isDetected = false): void {
    const source = this.source(id);
    source.setLayout(layout, isDetected ? 'detection' : 'edited');
    // What detection found is not the user's word, and is worked out afresh at the next opening.
    if (source.info.lasting && !isDetected) this.history.record({ location: source.info.location, layout });
  }

  /** Once a sidecar holds the layout, that is what the next opening should go by. */
  forgetLayout(id: number): void {
    this.history.record({ location: this.source(id).info.location, layout: undefined });
  }

  changeSettings(change: (settings: Settings) => Partial<Settings>): void {
    this.settings.update(change);
    this.announce();
  }

  /** A file that is open already is read afresh, in its place. */
  private async openDump(asked: SourceRequest): Promise<void> {
    const { location, planeFiles = [] } = asked;
    const request = { ...asked, reach: reachOf([location, ...planeFiles]) };
    const stored = await openSource({ ...request, detect: false });
    const earlier = this.find(location);
    const { id = this.nextId++, revision = 0, layoutRevision = 0 } = earlier?.info ?? {};
    // A --via command is known only to the process that was given it.
    const lasting =
      !this.copies.has(location) &&
      location !== PATTERN_LOCATION &&
      parsePlace(location).machine.kind !== 'via';
    const chosen = this.chooseLayout(stored, request);
    const identity = { id, lasting, revision: revision + 1, layoutRevision: layoutRevision + 1, ...chosen };
    this.open.set(id, new OpenDump(stored, request, identity, () => this.announce()));
    const wasStated = chosen.origin === 'flags' || chosen.origin === 'layout-file';
    if (lasting)
      this.history.record({
        location,
        planeFiles: [...planeFiles],
        ...(wasStated && { layout: chosen.layout }),
      });
    this.activate(id);
    await earlier?.close();
  }

  /** A stream that is open already is only shown, since a second handle would find the device busy. */
  private async openStream(request: SourceRequest): Promise<void> {
    const { location } = request;
    const earlier = this.find(location);
    if (earlier) return this.activate(earlier.info.id);
    if (this.starting.has(location)) return;
    this.starting.add(location);
    await this.startStream(request).finally(() => this.starting.delete(location));
  }

  private async startStream(request: SourceRequest): Promise<void> {
    const { location } = request;
    const { layout, origin, notes } = await describedLayout(request);
    const live = await openLive({ location, layout });
    const id = this.nextId++;
    const stated = live.isDevice ? { layout: {}, origin: 'driver' as const } : { layout, origin };
    const hear = {
      change: () => this.announce(),
      event: (event: LiveEvent) => this.open.has(id) && this.tell({ type: 'live', source: id, event }),
    };
    const stream = new OpenStream(live, { id, location, notes, layoutRevision: 0, ...stated }, hear);
    this.open.set(id, stream);
    this.activate(id);
    stream.latestEvents.forEach(hear.event);
  }

  private async removeCopy(location: string): Promise<void> {
    if (this.copies.delete(location)) await rm(location, { force: true });
  }

  private find(location: string): OpenDump | OpenStream | undefined {
    return [...this.open.values()].find(({ info }) => info.location === location);
  }

  /** The layout that the user last gave a file beats a guess, but not what they or the file now state. */
  private chooseLayout(
    { layout, origin, clues }: StoredSource,
    request: SourceRequest,
  ): Pick<SourceInfo, 'layout' | 'origin' | 'clues'> {
    const remembered = this.history.find(request.location)?.layout;
    const hasFlags = Object.keys(request.layout ?? {}).length > 0 || request.align !== undefined;
    const isGuess = !hasFlags && ['none', 'name'].includes(origin);
    return remembered && isGuess ? { layout: remembered, origin: 'remembered' } : { layout, origin, clues };
  }

  private announce(): void {
    const { state } = this;
    for (const observer of this.observers) observer(state);
    this.tell({ type: 'state', state });
  }
}

/** The page knows the names of open files only, and would capitalise another that starts a message. */
function withNameQuoted(error: unknown, location: string): unknown {
  const name = basename(location);
  if (!(error instanceof InputError && error.message.startsWith(`${name} `))) return error;
  return new InputError(`"${name}"${error.message.slice(name.length)}`, { cause: error });
}
