/** One open video node: what it is, and what it offers. */
import { formatWithCode, fourccText } from '../../app/formats/names';
import { IO_METHODS, type DeviceOffer, type DeviceSummary, type Rates } from '../../app/live/device';
import { describeFault, FaultError } from '../../app/live/fault';
import { locationOf, placeName, type Place } from '../../app/live/location';
import type { Helper } from '../helper/client';
import type { Result } from '../helper/messages';

const CAPABILITY = {
  capture: 0x1,
  multiPlanarCapture: 0x1000,
  memoryToMemory: 0x8000 | 0x4000,
  metadata: 0x80_0000,
  read: 0x100_0000,
  mmap: 0x400_0000,
  mediaController: 0x2000_0000,
};

export interface VideoNode {
  readonly helper: Helper;
  readonly handle: number;
  readonly summary: DeviceSummary;
}

/** Refuses whatever does not capture video. */
export async function openVideoNode(helper: Helper, place: Place): Promise<VideoNode> {
  const { handle, name, driver, bus, capabilities } = await helper.request('open-node', place.path);
  const has = (capability: keyof typeof CAPABILITY): boolean => (capabilities & CAPABILITY[capability]) !== 0;
  if (has('memoryToMemory') || !(has('capture') || has('multiPlanarCapture'))) {
    await helper.request('close', handle);
    const other = has('metadata') ? 'a metadata node' : 'a subdevice, an output or the like';
    const what = has('memoryToMemory') ? 'a codec or scaler' : other;
    throw new FaultError(describeFault('not-a-camera', placeName(place), what));
  }
  const summary = {
    path: place.path,
    location: locationOf(place),
    name,
    driver,
    bus,
    multiPlanar: has('multiPlanarCapture'),
    methods: IO_METHODS.filter(has),
    mediaController: has('mediaController'),
  };
  return { helper, handle, summary };
}

export async function readOffer({ helper, handle, summary }: VideoNode): Promise<DeviceOffer> {
  const { input, inputs, formats } = await helper.request('describe', handle);
  return {
    ...summary,
    input,
    inputs,
    formats: formats.map(({ fourcc, sizes, ...rest }) => ({
      name: formatName(fourcc),
      fourcc: fourccText(fourcc),
      ...rest,
      sizes: sizes.map((size) => ({ width: size.width, height: size.height, ...ratesOf(size) })),
    })),
  };
}

export function formatName(code: number): string {
  return formatWithCode(code)?.name ?? fourccText(code).trim();
}

/** V4L2's fractions are seconds per frame. */
export function rateOf([numerator, denominator]: readonly [number, number]): number | undefined {
  return numerator > 0 && denominator > 0 ? denominator / numerator : undefined;
}

export function ratesOf(listed: Pick<Result<'get-format'>, 'intervals' | 'intervalsAreRange'>): Rates {
  const rates = listed.intervals.flatMap((interval) => rateOf(interval) ?? []).sort((a, b) => b - a);
  if (!listed.intervalsAreRange || rates.length === 0) return { rates };
  return { rates: [], rateRange: { min: rates[rates.length - 1], max: rates[0] } };
}
