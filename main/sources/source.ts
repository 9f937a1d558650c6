import type { Clues } from '../../app/hints/file-name';
import type { Suggestions } from '../../app/hints/hint';
import type { LayoutRequest } from '../../app/layout/layout';
import type { LayoutOrigin } from '../../app/layout/origin';
import type { Dump } from '../../app/storage/dump';
import type { Reach } from './reach';

/** What the user said about a layout. It wins over whatever the source suggests. Plain data. */
export interface LayoutSpec {
  readonly layout?: LayoutRequest;
  /** A sidecar, or text from v4l2-ctl or yavta. `layout` wins over it. */
  readonly layoutFile?: string;
  /** An alignment preset's name or multiples, for the padding that `layout` leaves out. */
  readonly align?: string;
}

/** What to open, as the user gave it. Plain data. */
export interface SourceRequest extends LayoutSpec {
  /** A file, a folder of numbered frames, or "pattern:". */
  readonly location: string;
  /** The files of the further planes, where each was dumped apart. */
  readonly planeFiles?: readonly string[];
  /** False leaves out the file's name and detection, so that the layout holds only what was stated. */
  readonly guess?: boolean;
  /** False takes the name at its word and looks at no samples, for a caller that detects by itself. */
  readonly detect?: boolean;
  readonly reach?: Reach;
}

/** Frames that can be read in any order. */
export interface StoredSource {
  readonly name: string;
  readonly dump: Dump;
  /** The local files behind it, which no output may replace. */
  readonly paths: readonly string[];
  /** All that is known of the layout, which may not be enough to resolve one. */
  readonly layout: LayoutRequest;
  readonly origin: LayoutOrigin;
  /** What the user should hear about how it was opened. */
  readonly notes: readonly string[];
  /** Present where the layout was not stated and `detect` was false. */
  readonly clues?: Clues;
  readonly suggestions?: Suggestions;
  /** For `watchSource`: the local paths that hold its frames, and their sizes (a folder's entries) when it was opened. */
  readonly watched?: readonly { readonly path: string; readonly size?: number }[];
}
