import { resolve } from 'node:path';
import { InputError, messageOf } from '../../app/input-error';
import type { LayoutRequest } from '../../app/layout/layout';
import { PATTERN_LOCATION } from '../../app/pattern/generator';
import type { ServerEvent, SourceInfo, WorkspaceState } from '../../app/protocol/workspace-state';
import { SettingsStore, type Settings } from '../settings/settings';
import { isRemoteLocation } from '../../app/live/location';
import { openSource } from '../sources/open-source';
import type { SourceRequest, StoredSource } from '../sources/source';
import { FileHistory } from './history';
import { OpenDump } from './open-dump';

/** The sources that the user has opened. The page reaches these and nothing else. */
export class Workspace {
  private readonly open = new Map<number, OpenDump>();
  private readonly pages = new Set<(event: ServerEvent) => void>();
  private readonly observers = new Set<(state: WorkspaceState) => void>();
  /** Problems from while no page was listening. */
  private readonly unheard: string[] = [];
  private readonly settings = new SettingsStore((problem) => this.report(problem));
  private readonly history = new FileHistory(this.settings);
  private active?: number;
  private nextId = 0;

  get state(): WorkspaceState {
    const { presets, preferences } = this.settings.current;
    const sources = [...this.open.values()].map(({ info }) => info);
    return { sources, active: this.active, recent: this.history.recent, presets, preferences };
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

  source(id: number): OpenDump {
    const source = this.open.get(id);
    if (!source) throw new InputError(`source ${id} is not open`);
    return source;
  }

  /** Opens and shows a source. One that is open already is read afresh, in its place. */
  async openSource(asked: SourceRequest, { temporary = false } = {}): Promise<void> {
    const request = withAbsolutePaths(asked);
    const { location, planeFiles = [] } = request;
    const stored = await openSource(request);
    const earlier = [...this.open.values()].find(({ info }) => info.location === location);
    const { id = this.nextId++, revision = 0, layoutRevision = 0 } = earlier?.info ?? {};
    const lasting = !temporary && location !== PATTERN_LOCATION;
    const identity = {
      id,
      lasting,
      revision: revision + 1,
      layoutRevision: layoutRevision + 1,
      ...this.chooseLayout(stored, request),
    };
    this.open.set(id, new OpenDump(stored, request, identity, () => this.announce()));
    const wasStated = identity.origin === 'flags' || identity.origin === 'layout-file';
    if (lasting)
      this.history.record({
        location,
        planeFiles: [...planeFiles],
        ...(wasStated && { layout: identity.layout }),
      });
    this.activate(id);
    await earlier?.close();
  }

  /** For a menu or a drop, where nobody waits for an answer: each failure is reported to the page. */
  async openEach(requests: readonly SourceRequest[]): Promise<void> {
    for (const request of requests)
      await this.openSource(request).catch((error) => this.report(messageOf(error)));
  }

  async openRecent(location: string): Promise<void> {
    const entry = this.history.find(location);
    if (!entry) throw new InputError('that file is not in the recent list');
    await this.openSource({ location, planeFiles: entry.planeFiles });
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
  }

  async closeAll(): Promise<void> {
    await Promise.all([...this.open.keys()].map((id) => this.close(id)));
  }

  /** Kept here, and not only in the page, so that it outlives a reload or a crash of the page. */
  rememberLayout(id: number, layout: LayoutRequest): void {
    const source = this.source(id);
    source.setLayout(layout, 'edited');
    if (source.info.lasting) this.history.record({ location: source.info.location, layout });
  }

  /** Once a sidecar holds the layout, that is what the next opening should go by. */
  forgetLayout(id: number): void {
    this.history.record({ location: this.source(id).info.location, layout: undefined });
  }

  changeSettings(change: (settings: Settings) => Partial<Settings>): void {
    this.settings.update(change);
    this.announce();
  }

  /** The layout that the user last gave a file beats a guess, but not what they or the file now state. */
  private chooseLayout(
    { layout, origin }: StoredSource,
    request: SourceRequest,
  ): Pick<SourceInfo, 'layout' | 'origin'> {
    const remembered = this.history.find(request.location)?.layout;
    const hasFlags = Object.keys(request.layout ?? {}).length > 0 || request.align !== undefined;
    const isGuess = !hasFlags && ['none', 'name', 'detection'].includes(origin);
    return remembered && isGuess ? { layout: remembered, origin: 'remembered' } : { layout, origin };
  }

  private announce(): void {
    const { state } = this;
    for (const observer of this.observers) observer(state);
    this.tell({ type: 'state', state });
  }
}

/** The recent list must work from any folder. */
function withAbsolutePaths(request: SourceRequest): SourceRequest {
  const absolute = (location: string): string =>
    location === PATTERN_LOCATION || isRemoteLocation(location) ? location : resolve(location);
  return { ...request, location: absolute(request.location), planeFiles: request.planeFiles?.map(absolute) };
}
