import type { LayoutRequest } from '../../app/layout/layout';
import { fullRequest } from '../../app/layout/request';
import { resolveLayout } from '../../app/layout/resolve';
import type { Frame } from '../../app/storage/frame';
import type { Slot } from './slots';

/** A frame in the page. Whoever reads it across an `await` retains its slot first. */
export interface ShownFrame extends Frame {
  /** Its number in the sequence or the stream. */
  readonly index: number;
  /** Its number in the feed's storage. A live frame is the only one there. */
  readonly storedAs: number;
  readonly slot: Slot;
}

/** A frame on its way to a worker. The bytes are shared, not copied. */
export interface PostedFrame extends Omit<Frame, 'layout'> {
  readonly layout: LayoutRequest;
}

export function postFrame({ layout, bytes, missing }: Frame): PostedFrame {
  return { layout: fullRequest(layout), bytes, missing };
}

let last: { key: string; layout: Frame['layout'] } | undefined;

/** Gives the same layout object for as long as the layout stays the same. */
export function receiveFrame(posted: PostedFrame): Frame {
  const key = JSON.stringify(posted.layout);
  if (last?.key !== key) last = { key, layout: resolveLayout(posted.layout) };
  return { ...posted, layout: last.layout };
}
