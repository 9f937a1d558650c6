/** A DNG of the mosaic's own codes. The display's black level, gains and exposure become tags. */
import { levelScale } from '../colour/colour';
import type { Display } from '../colour/display';
import { PRIMARY_OF } from '../colour/sample-scale';
import { InputError } from '../input-error';
import type { Layout } from '../layout/layout';
import { resolveLayout } from '../layout/resolve';
import { cutMosaic, type Cut } from './cut';
import { ascii, withFrameHeader, type FrameWriter } from './frame-writer';
import { resampler } from './resample';
import { tiffHeader, type TiffField } from './tiff';

const COLOUR_FILTER_ARRAY = 32803;
const D65 = 21;
/** The sensor's colours are not known, so they are taken as sRGB's. */
const XYZ_TO_SRGB = [3.2406, -1.5372, -0.4986, -0.9689, 1.8758, 0.0415, 0.0557, -0.204, 1.057];

export function dngWriter(from: Layout, display: Display, cut: Cut): FrameWriter {
  const {
    name,
    mosaic,
    components: [component],
  } = from.format;
  if (!mosaic) throw new InputError(`DNG holds Bayer frames, and ${name} is not one; write a PNG instead`);
  const fields = { field: display.field, fieldStorage: display.fieldStorage };
  const sites = cutMosaic(from, fields, cut);
  if (!sites)
    throw new InputError(`with its fields arranged so, ${name} is no longer a mosaic that DNG can hold`);

  const { width, height } = cut;
  const to = resolveLayout({ format: 'Y16', width, height });
  const move = resampler(
    { layout: from, component },
    { layout: to, component: to.format.components[0] },
    fields,
    cut,
    1,
  );
  const { zero, span } = levelScale(component.bits, from.colour.range);
  const { blackLevel = zero, gains = [1, 1, 1], exposure = 0 } = display;
  const tags: TiffField[] = [
    [254, 'long', [0]], // NewSubfileType: the main picture
    [256, 'long', [width]],
    [257, 'long', [height]],
    [258, 'short', [16]], // BitsPerSample
    [259, 'short', [1]], // Compression: none
    [262, 'short', [COLOUR_FILTER_ARRAY]], // PhotometricInterpretation
    [271, 'ascii', [...ascii('Stridescope\0')]], // Make
    [272, 'ascii', [...ascii(`${name}\0`)]], // Model
    [274, 'short', [1]], // Orientation: as stored
    [277, 'short', [1]], // SamplesPerPixel
    [278, 'long', [height]], // RowsPerStrip
    [279, 'long', [to.frameSize]], // StripByteCounts
    [284, 'short', [1]], // PlanarConfiguration
    [33421, 'short', [mosaic.size, mosaic.size]], // CFARepeatPatternDim
    [33422, 'byte', sites.map((site) => PRIMARY_OF[site] ?? 1)], // CFAPattern
    [50706, 'byte', [1, 4, 0, 0]], // DNGVersion
    [50707, 'byte', [1, 1, 0, 0]], // DNGBackwardVersion
    [50708, 'ascii', [...ascii(`Stridescope ${name}\0`)]], // UniqueCameraModel
    [50714, 'long', [Math.round(blackLevel)]],
    [50717, 'long', [Math.round(zero + span)]], // WhiteLevel
    [50721, 'signed-ratio', XYZ_TO_SRGB], // ColorMatrix1
    [50728, 'ratio', gains.map((gain) => 1 / Math.max(gain, 0.01))], // AsShotNeutral
    [50730, 'signed-ratio', [exposure]], // BaselineExposure
    [50778, 'short', [D65]], // CalibrationIlluminant1
  ];
  return withFrameHeader(tiffHeader(tags), {
    size: to.frameSize,
    marksMissing: false,
    notes: [],
    write: (_, { bytes }, into) => move(bytes, into),
  });
}
