/** The values that the page and the main process exchange, and that settings store. */
import * as z from 'zod';
import { MATRICES, RANGES } from '../colour/colour';
import { BAYER_VIEWS, CHROMA_MODES, FIELD_STORAGES, FIELDS, type Display } from '../colour/display';
import { ROTATIONS } from '../colour/orientation';
import { FILE_TYPES, type ExportRequest } from '../export/request';
import { ENDIANS, PACKINGS } from '../formats/coding';
import { CHANNELS } from '../formats/format';
import { LONGEST_FORMAT_NAME, MAX_PLANES, type LayoutRequest } from '../layout/layout';

export const count = z.number().int().nonnegative();
export const sourceId = count;
const perPlane = z.array(count.nullish()).max(MAX_PLANES).readonly();

export const layoutRequest = z
  .object({
    format: z.string().max(LONGEST_FORMAT_NAME),
    width: count,
    height: count,
    strides: perPlane,
    rows: perPlane,
    offsets: perPlane,
    skip: count,
    frameSize: count,
    matrix: z.enum(MATRICES),
    range: z.enum(RANGES),
    bits: count,
    shift: count,
    endian: z.enum(ENDIANS),
    packing: z.enum(PACKINGS),
  })
  .partial() satisfies z.ZodType<LayoutRequest>;

export const display = z
  .object({
    chroma: z.enum(CHROMA_MODES),
    channel: z.enum(CHANNELS),
    bayer: z.enum(BAYER_VIEWS),
    blackLevel: count,
    gains: z.tuple([z.number(), z.number(), z.number()]).readonly(),
    exposure: z.number(),
    gamma: z.number(),
    fieldStorage: z.enum(FIELD_STORAGES),
    field: z.enum(FIELDS),
  })
  .partial() satisfies z.ZodType<Display>;

/** An export without its destination, which the page may not name. */
export const exportChoice = z.object({
  type: z.enum(FILE_TYPES),
  frames: z.object({ first: count, last: count }),
  depth: z.literal([8, 16]).optional(),
  region: z.object({ x: count, y: count, width: count, height: count }).optional(),
  orientation: z
    .object({ flipX: z.boolean(), flipY: z.boolean(), rotate: z.literal(ROTATIONS) })
    .partial()
    .optional(),
  plane: count.optional(),
  to: layoutRequest.pick({ format: true, strides: true }).optional(),
  frameRate: z.object({ numerator: count, denominator: count }).optional(),
}) satisfies z.ZodType<Omit<ExportRequest, 'output'>>;
export type ExportChoice = z.infer<typeof exportChoice>;

const pane = z.object({ size: z.number().min(0).max(10_000), open: z.boolean() });

export const preferences = z
  .object({
    theme: z.enum(['dark', 'light']),
    sources: pane,
    inspector: pane,
    hex: pane,
    scopes: pane,
    scope: z.string().max(40),
  })
  .partial();
export type Preferences = z.infer<typeof preferences>;

export const preset = z.object({ name: z.string().min(1).max(100), layout: layoutRequest });
export type Preset = z.infer<typeof preset>;
