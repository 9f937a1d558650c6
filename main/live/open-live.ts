import type { LayoutRequest } from '../../app/layout/layout';
import type { CaptureSettings } from '../../app/live/device';
import { parsePlace, placeName } from '../../app/live/location';
import type { ControlPlan } from './camera';
import { CameraFeed } from './camera-feed';
import { liveKindOf } from './live-location';
import { LiveSource } from './live-source';
import { checkSettings } from './negotiate';
import { pipeName } from './open-pipe';
import { PipeFeed } from './pipe-feed';
import { pumpPipe } from './pump-pipe';
import type { RecordingLimits } from './recorder';

const DEFAULT_RING_BYTES = 256 * 2 ** 20;

export interface LiveRequest {
  /** A device's path or address, a named pipe, or "-". */
  readonly location: string;
  /** A pipe is cut by this. A device is asked for its format, size and strides, unless `settings` says otherwise. */
  readonly layout?: LayoutRequest;
  readonly settings?: CaptureSettings;
  /** Controls to set before the first frame. */
  readonly controls?: ControlPlan;
  /** Records from the very first frame. */
  readonly record?: RecordingLimits & { readonly path: string };
  readonly ringBytes?: number;
}

/** The one way in to live frames. It does not wait for the device: what becomes of that is told by state events. */
export async function openLive(request: LiveRequest): Promise<LiveSource> {
  const { location, layout = {}, record, ringBytes = DEFAULT_RING_BYTES } = request;
  const { format, width, height, strides } = layout;
  const settings = { format, width, height, strides, ...request.settings };
  const isPipe = liveKindOf(location) === 'pipe';
  if (!isPipe) checkSettings(settings);
  const place = parsePlace(location);
  const name = isPipe ? pipeName(location) : placeName(place);
  const source = new LiveSource(name, ringBytes, (sink) =>
    isPipe
      ? new PipeFeed(name, (consumer) => pumpPipe(location, consumer), sink)
      : new CameraFeed(place, settings, request.controls, sink),
  );
  try {
    if (record) await source.record(record.path, record);
    if (isPipe) source.setLayout(layout);
    else void source.configure();
    return source;
  } catch (error) {
    await source.close();
    throw error;
  }
}
