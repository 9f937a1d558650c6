/** The page's requests about cameras and pipes. */
import * as z from 'zod';
import type { LayoutRequest } from '../layout/layout';
import { IO_METHODS, type CaptureSettings } from '../live/device';
import type { FrameFacts } from '../live/frame-facts';
import { count, layoutRequest, sourceId } from './values';

const source = { source: sourceId };
const exact = z.union([z.number(), z.string().max(4096)]);
const location = z.string().max(8192);

const captureSettings = layoutRequest
  .pick({ format: true, width: true, height: true, strides: true })
  .extend({ input: count, fps: z.number().positive(), method: z.enum(IO_METHODS) })
  .partial() satisfies z.ZodType<CaptureSettings>;

export const LIVE_COMMANDS = {
  /** `location` must be in the list of cameras. */
  openCamera: z.object({ location }),
  /** An ssh:// address that the user typed: a board, a device on it or a file. */
  openRemote: z.object({ location }),
  /** With no settings, tries the last ones again. */
  configureCamera: z.object({ ...source, settings: captureSettings.optional() }),
  /** With no value, gives the control back its default. */
  setControl: z.object({
    ...source,
    node: location,
    id: count,
    value: z.union([exact, z.array(exact).readonly()]).optional(),
  }),
  resetControls: z.object(source),
  setPausing: z.object({ ...source, paused: z.boolean().optional(), onBadFrame: z.boolean().optional() }),
  listRecentFrames: z.object(source),
  /** Puts a frame on a stream: the one with `number`, or else the newest once there is one after `after`. */
  sendLiveFrame: z.object({ ...source, stream: count, number: count.optional(), after: count.optional() }),
  snapshot: z.object({ ...source, number: count }),
  startRecording: z.object(source),
  stopRecording: z.object(source),
};

/** `facts.length` bytes follow on the stream. `layout` is the one that the frame came in. */
export interface SentFrame {
  readonly facts: FrameFacts;
  readonly layout: LayoutRequest;
}

export interface LiveAnswers {
  listRecentFrames: { number: number; bad: boolean }[];
  /** No frame if none came within a short wait. */
  sendLiveFrame: { frame?: SentFrame };
  /** No path if the user cancelled. */
  snapshot: { path?: string };
}
