import type { Coding } from './coding';
import type { PixelFormat } from './format';

const SUBSAMPLING_NAMES: Record<string, string> = {
  '1x1': '4:4:4',
  '1x2': '4:4:0',
  '2x1': '4:2:2',
  '2x2': '4:2:0',
  '4x1': '4:1:1',
  '4x4': '4:1:0',
};

/** A few words for a list, such as "4:2:0, 8-bit, Y + CbCr". */
export function describeFormat(format: PixelFormat): string {
  if (format.model === 'opaque') return 'compressed or opaque; hex only';
  const chroma = format.components.find(({ channel }) => channel === 'Cb');
  const { coding, tiling } = format.planes[0];
  return [
    chroma && SUBSAMPLING_NAMES[`${chroma.subX}x${chroma.subY}`],
    describeCoding(coding),
    format.planes.map(({ name }) => name).join(' + '),
    tiling && `${tiling.bytes}x${tiling.lines} tiles`,
    format.signed && 'signed',
    format.mosaic?.size === 4 && '2x2 pixels a site',
    format.lineOrder && 'interleaved by rows',
    format.separateBuffers && `${format.planes.length} buffers`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function describeCoding(coding: Coding): string {
  const order = 'endian' in coding && coding.endian === 'be' ? ' big-endian' : '';
  switch (coding.kind) {
    case 'byte':
      return `${coding.bits}-bit`;
    case 'word':
      if (coding.bits === 16) return `16-bit${order}`;
      return `${coding.bits}-bit ${coding.shift > 0 ? 'high' : 'low'} in 16${order}`;
    case 'packed':
      return `${coding.bits}-bit ${coding.packing.toUpperCase()} packed`;
    case 'block':
      return `${coding.bits}-bit in ${coding.bytes}-byte blocks${order}`;
    case 'fields':
      return `${coding.widths.join(':')} bits${order}`;
    case 'mediatek':
      return '10-bit split';
  }
}
