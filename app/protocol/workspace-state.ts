import type { Clues } from '../hints/file-name';
import type { Suggestions } from '../hints/hint';
import type { LayoutRequest } from '../layout/layout';
import type { LayoutOrigin } from '../layout/origin';
import type { DeviceSummary } from '../live/device';
import type { LiveEvent } from '../live/events';
import type { Storage } from '../storage/storage';
import type { Preferences, Preset } from './values';

/** An open source, as the page knows it. The page refers to it by `id` and never by path. */
export interface SourceInfo {
  readonly id: number;
  readonly name: string;
  /** The SOURCE and `--plane` arguments that would open it again. */
  readonly location: string;
  readonly planeFiles: readonly string[];
  /** Absent for stored frames. A live source's `storage` is empty, and its state comes in live events. */
  readonly live?: 'device' | 'pipe';
  readonly storage: Storage;
  /** Rises whenever the stored bytes may have changed. */
  readonly revision: number;
  readonly layout: LayoutRequest;
  /** Rises whenever the main process, and not the page, has set `layout`. */
  readonly layoutRevision: number;
  readonly origin: LayoutOrigin | 'remembered' | 'edited';
  /** Present while the layout is only a guess from the name, or not known. The page then detects it. */
  readonly clues?: Clues;
  readonly notes: readonly string[];
  readonly suggestions: Suggestions;
  /** False for the generator, a live source and a browser's temporary copy, which have no place of their own on disk. */
  readonly lasting: boolean;
  /** Why it could not be read again after it changed. What was read before is still shown. */
  readonly trouble?: string;
}

export interface MachineInfo {
  /** Empty for this machine. */
  readonly address: string;
  /** Absent until it has answered. */
  readonly devices?: readonly DeviceSummary[];
  readonly problem?: string;
}

export interface WorkspaceState {
  readonly machines: readonly MachineInfo[];
  readonly sources: readonly SourceInfo[];
  /** The source to show. */
  readonly active?: number;
  /** Locations, newest first. */
  readonly recent: readonly string[];
  readonly presets: readonly Preset[];
  readonly preferences: Preferences;
}

/** One line of JSON on the event stream. The first is always the whole state. */
export type ServerEvent =
  | { readonly type: 'state'; readonly state: WorkspaceState }
  | { readonly type: 'live'; readonly source: number; readonly event: LiveEvent }
  /** A failure that no request is waiting to hear of. */
  | { readonly type: 'problem'; readonly message: string }
  | { readonly type: 'export-progress'; readonly done: number; readonly total: number };
