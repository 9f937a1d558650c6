/** All that the helper may say. It can be on another machine, so nothing is believed until it fits. */
import * as z from 'zod/mini';
import { MAX_FRAME_BYTES, MAX_PLANES } from '../../app/layout/layout';

const count = z.int().check(z.minimum(0));
const word32 = z.uint32();
const exact = z.string().check(z.regex(/^-?\d{1,19}$/));
const text = z.string().check(z.maxLength(4096));
const fraction = z.tuple([word32, word32]);
const steps = z.object({ min: word32, max: word32, step: word32 });
const rates = { intervals: z.array(fraction), intervalsAreRange: z.boolean() };
/** These are looked up in tables, where a name such as "constructor" would find what is no entry. */
const key = text.check(z.refine((name) => !(name in Object.prototype)));
const failed = z.object({ call: key, code: key });
const nothing = z.object({});

const perPlane = <Plane extends z.ZodMiniType>(plane: Plane): z.ZodMiniArray<Plane> =>
  z.array(plane).check(z.minLength(1), z.maxLength(MAX_PLANES));

const format = {
  fourcc: word32,
  width: word32,
  height: word32,
  field: word32,
  colour: z.object({ colorspace: word32, transfer: word32, encoding: word32, quantization: word32 }),
  planes: perPlane(z.object({ bytesPerLine: word32, sizeImage: word32 })),
  interval: fraction,
  ...rates,
};

const nodes = z.object({ nodes: z.array(z.object({ path: text, name: text, changed: exact })) });

const control = z.object({
  id: word32,
  type: word32,
  label: text,
  flags: word32,
  min: exact,
  max: exact,
  step: exact,
  default: exact,
  elements: word32,
  elementBytes: word32,
  dimensions: z.array(word32),
  menu: z.optional(z.array(z.object({ index: word32, label: text }))),
  value: z.optional(exact),
  payload: z.optional(z.string()),
});

/** The result of each verb. */
export const RESULTS = {
  close: nothing,
  'open-file': z.object({ handle: count, size: count }),
  'read-file': nothing,
  'list-nodes': nodes,
  'open-node': z.object({ handle: count, name: text, driver: text, bus: text, capabilities: word32 }),
  'list-subdevices': nodes,
  describe: z.object({
    input: z.optional(word32),
    inputs: z.array(z.object({ index: word32, name: text, hasSignal: z.boolean() })),
    formats: z.array(
      z.object({
        fourcc: word32,
        description: text,
        compressed: z.boolean(),
        sizes: z.array(z.object({ width: word32, height: word32, ...rates })),
        sizeRange: z.optional(z.object({ width: steps, height: steps })),
      }),
    ),
  }),
  'select-input': nothing,
  'lock-signal': nothing,
  'get-format': z.object(format),
  'set-format': nothing,
  'set-rate': nothing,
  'list-controls': z.object({ controls: z.array(control) }),
  'set-control': nothing,
  'watch-controls': z.object({ watching: z.boolean() }),
  start: z.object({ ...format, buffers: count }),
  'set-backlog': nothing,
};

export type Verb = keyof typeof RESULTS;
export type Result<V extends Verb> = z.infer<(typeof RESULTS)[V]>;

export const REPLY = z.object({ id: count, result: z.optional(z.unknown()), failed: z.optional(failed) });

const planeBytes = count.check(z.maximum(MAX_FRAME_BYTES));

export const EVENT = z.discriminatedUnion('event', [
  z.object({
    event: z.literal('frame'),
    index: count,
    timestamp: exact,
    error: z.boolean(),
    planes: perPlane(z.object({ bytesUsed: planeBytes, dataOffset: planeBytes })),
    /** These three are absent in read() mode. */
    sequence: z.optional(word32),
    field: z.optional(word32),
    flags: z.optional(word32),
  }),
  z.object({ event: z.literal('stopped'), failed }),
  z.object({ event: z.literal('silence'), seconds: count, hasSignal: z.boolean() }),
  z.object({ event: z.literal('source-change'), handle: count }),
  z.object({ event: z.literal('controls'), handle: count }),
]);

export type HelperEvent = z.infer<typeof EVENT>;
export type FrameEvent = Extract<HelperEvent, { event: 'frame' }>;
