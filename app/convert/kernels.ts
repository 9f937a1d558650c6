/**
 * The exports of out/kernels.wasm, which takes no imports. Rows are addresses in `memory`. A row of levels holds
 * one 32-bit float for each pixel. Kernels round a count up to whole blocks of 16 pixels, so each row needs that room.
 */
export interface Kernels {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };

  /** 8-bit YUV to RGBA, with each chroma sample repeated over two pixels. `constants` say which chroma is first. */
  planarRow(luma: number, cb: number, cr: number, out: number, count: number, constants: number): void;
  semiPlanarRow(luma: number, chroma: number, out: number, count: number, constants: number): void;
  packedRow(pixels: number, lumaFirst: number, out: number, count: number, constants: number): void;
  /** The same for P010 and its kin, whose samples are at the top of little-endian words. */
  semiPlanarWordsRow(luma: number, chroma: number, out: number, count: number, constants: number): void;
  /** 8-bit RGB to RGBA. `order` lists the bytes to take from four pixels. */
  rgbBytesRow(pixels: number, order: number, pixelBytes: number, out: number, count: number): void;
  /** RGB in the fields of a little-endian 16-bit word, to RGBA. */
  rgbFieldsRow(pixels: number, fields: number, out: number, count: number): void;

  /** Joins one line of each tile. `offsets` lists where they are, from `source`. */
  detileRow(source: number, offsets: number, tiles: number, tileBytes: number, out: number): void;
  /** Bytes to levels: `(code + offset) * gain`. `scale` holds four offsets and then four gains, which repeat. */
  unpackRow(
    source: number,
    periodBytes: number,
    out: number,
    periodPixels: number,
    periods: number,
    terms: number,
    termCount: number,
    scale: number,
  ): void;

  /** Sums shifted rows of levels. Each tap has four repeating weights, an index into `rows` and a byte offset. */
  weightedSumRow(
    rows: number,
    taps: number,
    tapCount: number,
    bias: number,
    out: number,
    count: number,
  ): void;
  /** Demosaics the `centre` row. `own` is for the colour that shares it with green, and `other` for the third. */
  bilinearRow(
    above: number,
    centre: number,
    below: number,
    greenFirst: number,
    own: number,
    green: number,
    other: number,
    count: number,
  ): void;
  /** The same, straight to RGBA. */
  bilinearRgba8Row(
    above: number,
    centre: number,
    below: number,
    greenFirst: number,
    ownIsRed: number,
    out: number,
    count: number,
  ): void;
  /** One primary: `phase` is 5 for red, 3 for green and 1 for blue. */
  hsvToRgbRow(
    hue: number,
    saturation: number,
    value: number,
    phase: number,
    out: number,
    count: number,
  ): void;
  /** `clamp(level * gain) ** power`. */
  toneRow(levels: number, gain: number, power: number, out: number, count: number): void;

  packRgba8Row(red: number, green: number, blue: number, out: number, count: number): void;
  packRgba16Row(red: number, green: number, blue: number, out: number, count: number): void;
  /** Keeps `pixelBytes` of each 8-bit RGBA pixel. `order` lists the bytes to take from four pixels. */
  reorderRow(pixels: number, order: number, pixelBytes: number, out: number, count: number): void;
}
