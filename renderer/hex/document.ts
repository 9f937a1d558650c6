import type { Channel } from '../../app/formats/format';
import type { ByteRole } from '../../app/samples/classify';
import { hexDigits } from '../../app/text/numbers';
import type { Link, Target } from '../session/focus';
import type { Place } from './grid';

/** `values` shows whole samples in decimal, however their bits are stored. */
export type Radix = 'hex' | 'decimal' | 'values';

export interface Cell {
  /** Absent while it loads, and where the frame is cut short. */
  readonly value?: number;
  /** A channel's colour, or dimmed as padding, or plain where no layout says what it is. */
  readonly tone: Channel | 'padding' | 'plain';
  /** The bits of it that the link involves. */
  readonly lit?: number;
  readonly changed?: boolean;
}

/** What one tab of the hex view shows. It is cheap, and made anew for each frame. */
export interface HexDocument {
  readonly lines: number;
  readonly columns: number;
  /** The characters in a cell. */
  readonly cellWidth: number;
  /** Whether lines are image rows, which are then numbered. */
  readonly byRows: boolean;
  /** The greatest offset in the gutter. */
  readonly lastOffset: number;
  /** The file offset of a line's first byte. */
  offsetOf(line: number): number;
  /** The image row that a line holds, if it does. */
  rowOf(line: number): number | undefined;
  cell(line: number, column: number, link?: Link): Cell | undefined;
  format(value: number): string;
  targetAt(place: Place): Target | undefined;
  placeOf(link: Link): Place | undefined;
  /** Only a whole file has a place for every offset. */
  placeOfOffset?(offset: number): Place | undefined;
  /** Fetches the cells between two places, for a document that does not hold them all. */
  load?(from: Place, to: Place): Promise<void>;
}

const HEX_BYTES = Array.from({ length: 256 }, (_, byte) => hexDigits(byte, 2));

export function byteFormat(radix: Radix): Pick<HexDocument, 'cellWidth' | 'format'> {
  return radix === 'hex'
    ? { cellWidth: 2, format: (value) => HEX_BYTES[value] }
    : { cellWidth: 3, format: String };
}

/** A byte that several channels share takes the colour of the one with the most bits in it. */
export function toneOf(role: ByteRole): Cell['tone'] {
  if (role.kind !== 'sample') return 'padding';
  const bits = (mask: number): number => mask.toString(2).replaceAll('0', '').length;
  return role.samples.reduce((most, sample) => (bits(sample.mask) > bits(most.mask) ? sample : most)).channel;
}
