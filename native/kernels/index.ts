/**
 * Row kernels, in AssemblyScript. They know nothing of formats, strides or allocation: app/convert/ does, and
 * its kernels.ts documents each one. All work in whole blocks of 16 pixels, so none has a scalar tail.
 */
export { bilinearRgba8Row, bilinearRow } from './bilinear';
export { rgbBytesRow, rgbFieldsRow } from './fused-rgb';
export { packedRow, planarRow, semiPlanarRow, semiPlanarWordsRow } from './fused-yuv';
export { hsvToRgbRow, toneRow, weightedSumRow } from './levels';
export { packRgba16Row, packRgba8Row, reorderRow } from './pack';
export { detileRow, unpackRow } from './unpack';
