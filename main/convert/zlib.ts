import { crc32, deflateSync } from 'node:zlib';
import type { Zlib } from '../../app/export/still';

/** After PNG's row filter, higher levels take far longer for a few per cent. */
export const nodeZlib: Zlib = {
  deflate: (bytes) => deflateSync(bytes, { level: 2, chunkSize: 2 ** 20 }),
  crc32,
};
