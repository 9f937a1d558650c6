import type { LayoutRequest } from '../../app/layout/layout';
import type { LayoutOrigin } from '../../app/layout/origin';
import type { Dump } from '../../app/storage/dump';

/** What to open, as the user gave it. Plain data. */
export interface SourceRequest {
  /** A path, or "pattern:". */
  readonly location: string;
  /** The files of the further planes, where each was dumped apart. */
  readonly planeFiles?: readonly string[];
  /** What the user said about the layout. It wins over whatever the source suggests. */
  readonly layout?: LayoutRequest;
}

/** Frames that can be read in any order. */
export interface StoredSource {
  readonly kind: 'stored';
  readonly name: string;
  readonly dump: Dump;
  /** The local files behind it, which no output may replace. */
  readonly paths: readonly string[];
  /** All that is known of the layout, which may not be enough to resolve one. */
  readonly layout: LayoutRequest;
  readonly origin: LayoutOrigin;
  /** What the user should hear about how it was opened. */
  readonly notes: readonly string[];
}
