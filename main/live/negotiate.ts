/** Asks a device for settings, and reads what it granted. */
import { fourccCode, fourccText, formatWithCode, lookUpFormat } from '../../app/formats/names';
import { InputError } from '../../app/input-error';
import { MAX_FRAME_BYTES, MAX_PLANES, MAX_SIDE } from '../../app/layout/layout';
import { layoutIfPossible } from '../../app/layout/resolve';
import type { CaptureSettings, DeviceOffer, IoMethod } from '../../app/live/device';
import { resolveDriverColour } from '../../app/live/driver-colour';
import { FIELDS } from '../../app/live/frame-facts';
import type { Granted } from '../../app/live/stream-format';
import { grouped } from '../../app/text/numbers';
import type { Result } from '../helper/messages';
import { formatName, rateOf, ratesOf, type VideoNode } from './video-node';

const MAX_FPS = 1_000_000;
/** Rates are asked for in thousandths, which is exact for 29.97 and 12.5. */
const RATE_SCALE = 1000;

/** Refuses what no device could grant, and what this one has said that it lacks. */
export function checkSettings(
  { input, format, width, height, fps, strides = [], method }: CaptureSettings,
  offer?: DeviceOffer,
): void {
  const check = (value: number | null | undefined, what: string, max: number): void => {
    if (value !== undefined && value !== null && !(Number.isInteger(value) && value >= 1 && value <= max))
      throw new InputError(`${what} ${value} is outside 1 to ${max}`);
  };
  check(width, 'width', MAX_SIDE);
  check(height, 'height', MAX_SIDE);
  for (const stride of strides) check(stride, 'stride', MAX_FRAME_BYTES);
  if (strides.length > MAX_PLANES)
    throw new InputError(`${strides.length} strides were given, but no format has over ${MAX_PLANES} planes`);
  if (fps !== undefined && !(fps >= 1 / RATE_SCALE && fps <= MAX_FPS))
    throw new InputError(`rate ${fps} is outside 0.001 to ${MAX_FPS} frames a second`);
  if (!offer) return;
  if (format !== undefined) codeOf(format, offer);
  if (input !== undefined && !offer.inputs.some(({ index }) => index === input)) {
    const inputs = offer.inputs.map(({ index, name }) => `${index} (${name})`).join(', ') || 'none';
    throw new InputError(`${offer.path} has no input ${input}; it has ${inputs}`);
  }
  if (method && !offer.methods.includes(method))
    throw new InputError(
      `${offer.path} cannot capture by ${method}; it offers ${offer.methods.join(', ') || 'no method'}`,
    );
}

/** The settings with the format spelt as a granted one is. */
export function withOurSpelling(settings: CaptureSettings, offer: DeviceOffer): CaptureSettings {
  return settings.format === undefined
    ? settings
    : { ...settings, format: formatName(codeOf(settings.format, offer)) };
}

/** The format comes before the rate, since each size has its own rates. */
export async function requestFormat(
  { helper, handle }: VideoNode,
  offer: DeviceOffer,
  settings: CaptureSettings,
): Promise<void> {
  const { format, width, height, strides, fps } = settings;
  if ([format, width, height, strides].some((setting) => setting !== undefined)) {
    const now = await helper.request('get-format', handle);
    const code = format === undefined ? now.fourcc : codeOf(format, offer);
    const size = [width ?? now.width, height ?? now.height] as const;
    await helper.request('set-format', handle, code, ...size, ...bufferStrides(code, size, strides));
  }
  if (fps !== undefined) await helper.request('set-rate', handle, RATE_SCALE, Math.round(fps * RATE_SCALE));
}

export function grantedOf(started: Result<'start'>, offer: DeviceOffer, method: IoMethod): Granted {
  const { fourcc, width, height, planes, buffers } = started;
  const total = planes.reduce((sum, { sizeImage }) => sum + sizeImage, 0);
  if (total > MAX_FRAME_BYTES)
    throw new InputError(
      `${offer.path} gives frames of ${grouped(total)} bytes, which is over the limit of 1 GiB`,
    );
  const model = formatWithCode(fourcc)?.model ?? 'opaque';
  return {
    input: offer.input,
    format: formatName(fourcc),
    fourcc: fourccText(fourcc),
    width,
    height,
    fps: rateOf(started.interval),
    ...ratesOf(started),
    field: FIELDS[started.field] ?? 'any',
    method,
    buffers,
    planes,
    colour: resolveDriverColour(started.colour, model === 'opaque' ? 'yuv' : model),
  };
}

/** A name from our table, or else a fourcc that only the device knows. */
function codeOf(name: string, { formats }: DeviceOffer): number {
  const wanted = name.trim().toLowerCase();
  const listed =
    formats.find((format) => format.name === name) ??
    formats.find((format) => format.name.toLowerCase() === wanted);
  if (listed) return fourccCode(listed.fourcc);
  const { spec } = lookUpFormat(name);
  if (!spec.fourcc) throw new InputError(`${spec.name} has no V4L2 code, so a device cannot be asked for it`);
  return fourccCode(spec.fourcc);
}

/** A driver takes a stride for each memory plane, and derives none of them from another. */
function bufferStrides(
  code: number,
  [width, height]: readonly [number, number],
  strides: CaptureSettings['strides'] = [],
): number[] {
  const spec = formatWithCode(code);
  const given = strides.map((stride) => stride ?? 0);
  if (!spec?.separateBuffers || !given[0]) return given;
  const layout = layoutIfPossible({ format: spec.name, width, height, strides });
  return layout?.planes.map(({ stride }) => stride) ?? given;
}
