/** Structural similarity as FFmpeg's ssim filter and x264 define it: unweighted 8x8 windows, one every 4 samples. */
import { ABSENT } from '../measure/grid-rows';

const BLOCK = 4;
/** For each block: the sums of A, of B, of both squares and of the products. NaN if it lacks a sample. */
const SUMS = 4;

/** Takes a channel's rows from the top down. A grid too small for a window is taken as one. */
export class Similarity {
  total = 0;
  windows = 0;
  private row = 0;
  private readonly isSmall: boolean;
  private above: Float64Array;
  private blocks: Float64Array;

  constructor(
    private readonly columns: number,
    private readonly rows: number,
    private readonly peak: number,
  ) {
    this.isSmall = Math.min(columns, rows) < 2 * BLOCK;
    this.blocks = new Float64Array(SUMS * (this.isSmall ? 1 : Math.floor(columns / BLOCK)));
    this.above = this.blocks.slice();
  }

  addRow(a: Int32Array, b: Int32Array): void {
    const { blocks } = this;
    addToBlocks(a, b, this.isSmall ? this.columns : BLOCK, blocks);
    this.row++;
    if (this.isSmall) {
      if (this.row === this.rows)
        this.addWindow(this.columns * this.rows, blocks[0], blocks[1], blocks[2], blocks[3]);
    } else if (this.row % BLOCK === 0) {
      if (this.row > BLOCK) this.addWindows();
      [this.above, this.blocks] = [blocks, this.above.fill(0)];
    }
  }

  private addWindows(): void {
    const { above, blocks } = this;
    const window = (at: number): number => above[at] + above[at + SUMS] + blocks[at] + blocks[at + SUMS];
    for (let at = 0; at + SUMS < blocks.length; at += SUMS)
      this.addWindow(4 * BLOCK * BLOCK, window(at), window(at + 1), window(at + 2), window(at + 3));
  }

  private addWindow(count: number, sumA: number, sumB: number, squares: number, products: number): void {
    if (Number.isNaN(sumA) || count === 0) return;
    const c1 = 0.01 * 0.01 * this.peak * this.peak * count;
    const c2 = 0.03 * 0.03 * this.peak * this.peak * count * Math.max(1, count - 1);
    const [meanSquares, meanProduct] = [sumA * sumA + sumB * sumB, sumA * sumB];
    const [variances, covariance] = [squares * count - meanSquares, products * count - meanProduct];
    this.total += ((2 * meanProduct + c1) * (2 * covariance + c2)) / ((meanSquares + c1) * (variances + c2));
    this.windows++;
  }
}

function addToBlocks(a: Int32Array, b: Int32Array, width: number, blocks: Float64Array): void {
  for (let block = 0, at = 0; block < blocks.length; block += SUMS) {
    let sumA = 0;
    let sumB = 0;
    let squares = 0;
    let products = 0;
    let allBits = 0;
    for (const end = at + width; at < end; at++) {
      const codeA = a[at];
      const codeB = b[at];
      allBits |= codeA | codeB;
      sumA += codeA;
      sumB += codeB;
      squares += codeA * codeA + codeB * codeB;
      products += codeA * codeB;
    }
    blocks[block] += allBits === ABSENT ? NaN : sumA;
    blocks[block + 1] += sumB;
    blocks[block + 2] += squares;
    blocks[block + 3] += products;
  }
}
