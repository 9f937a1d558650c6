import type { Suggestions } from '../hints/hint';
import type { LayoutRequest } from '../layout/layout';
import type { LayoutOrigin } from '../layout/origin';
import type { Storage } from '../storage/storage';
import type { Preferences, Preset } from './values';

/** An open source, as the page knows it. The page refers to it by `id` and never by path. */
export interface SourceInfo {
  readonly id: number;
  readonly name: string;
  /** The SOURCE and `--plane` arguments that would open it again. */
  readonly location: string;
  readonly planeFiles: readonly string[];
  readonly storage: Storage;
  /** Rises whenever the stored bytes may have changed. */
  readonly revision: number;
  readonly layout: LayoutRequest;
  /** Rises whenever the main process, and not the page, has set `layout`. */
  readonly layoutRevision: number;
  readonly origin: LayoutOrigin | 'remembered' | 'edited';
  readonly notes: readonly string[];
  readonly suggestions: Suggestions;
  /** False for the generator and for a browser's temporary copy, which have no place of their own on disk. */
  readonly lasting: boolean;
  /** Why it could not be read again after it changed. What was read before is still shown. */
  readonly trouble?: string;
}

export interface WorkspaceState {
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
  /** A failure that no request is waiting to hear of. */
  | { readonly type: 'problem'; readonly message: string }
  | { readonly type: 'export-progress'; readonly done: number; readonly total: number };
