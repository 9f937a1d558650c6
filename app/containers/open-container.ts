import type { ByteSource } from '../storage/byte-source';
import { faultyContainer, type Container } from './container';
import { netpbmHeaderAt, openNetpbm } from './netpbm';
import { Peeker } from './peeker';
import { openStreamHdr, STREAM_HDR_MAGIC } from './stream-hdr';
import { openY4m } from './y4m';
import { Y4M_MAGIC } from './y4m-header';

/** Tells a container by its first bytes, whatever its name. Undefined for a bare dump. */
export async function openContainer(source: ByteSource): Promise<Container | undefined> {
  const file = new Peeker(source);
  const opening = await file.text(0, 16);
  if (opening.startsWith(Y4M_MAGIC)) return openY4m(file);
  if (opening.startsWith(STREAM_HDR_MAGIC)) return openStreamHdr(file);
  const header = await netpbmHeaderAt(file, 0);
  if (header) return openNetpbm(source, header);
  // Pixels can start with "P5" by chance, so only the name tells a broken header from a dump.
  if (/^P[2356]\s/.test(opening) && /\.p[gpn]m$/i.test(source.name))
    return faultyContainer('its PGM or PPM header does not go on with a width, a height and a highest value');
  return undefined;
}
