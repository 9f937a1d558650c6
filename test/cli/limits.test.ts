/** Input past the limits is refused, and awkward input within them is dealt with, in little memory and little work. */
import { spawnSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { CLI } from '../support/cli';
import { bigEndian, joined, pngChunk } from '../support/containers';
import { reportWith, YAVTA_SINGLE } from '../support/reports';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();
const MEMORY_KILOBYTES = 400 * 1024;
/** Of the processor's time, which a busy machine does not stretch. Only a runaway reaches it. */
const CPU_SECONDS = 20;

function capped(words: string) {
  const script = `ulimit -d ${MEMORY_KILOBYTES} && ulimit -t ${CPU_SECONDS} && exec "$@"`;
  const args = ['-c', script, 'sh', process.execPath, CLI, ...words.split(' ')];
  return spawnSync('sh', args, { cwd: scratch.folder, encoding: 'utf8' });
}

/** A sparse file of nearly 1 GiB, which does not fit under the cap. */
function large(name: string, opening: Uint8Array | string) {
  truncateSync(scratch.write(name, opening), 2 ** 30 - 1);
  return name;
}
const small = (name: string, content: Uint8Array | string) => (scratch.write(name, content), name);
/** Just under the limit of a layout file. */
const filledWith = (piece: string) => piece.repeat(Math.floor((2 ** 24 - 100) / piece.length));

const pngHeader = (side: number, type = 0) =>
  pngChunk('IHDR', joined(bigEndian(side), bigEndian(side), Uint8Array.of(8, type, 0, 0, 0)));
const PNG = '\x89PNG\r\n\x1a\n';
const pngRest = (bytes: number) =>
  joined(pngChunk('IDAT', deflateSync(Buffer.alloc(bytes))), pngChunk('IEND', Buffer.alloc(0)));

describe.runIf(process.platform === 'linux')('under a memory cap', () => {
  const DUMP = large('dump', '');
  const SIDE = '1 to 32768';
  const FRAME = 'over the limit of 1 GiB';

  it('a small frame of a large dump is read, and a large frame is not: the cap holds', () => {
    expect(capped(`stats ${DUMP} --format GREY --size 64x64`).status).toBe(0);
    expect(capped(`stats ${DUMP} --format GREY --size 32768x30000`).status).toBe(2);
  });

  it.each([
    [`stats ${DUMP} --format GREY --size 32769x1`, SIDE],
    [`convert ${DUMP} --format RGB24 --size 32768x32768 -o out.png`, FRAME],
    [`convert ${DUMP} --format GREY --size 64x64 --to GREY --to-stride 0x7fffffff -o out`, FRAME],
    [`check ${DUMP} --format GREY --size 4x4 --frame-size 0x40000001`, FRAME],
    ['stats pattern: --format RGB24 --size 32768x32768', FRAME],
    [`stats ${large('a_32768x32768_rgb24.raw', '')}`, FRAME],
    [`stats ${large('wide.y4m', 'YUV4MPEG2 W40000 H2\nFRAME\n')}`, SIDE],
    [`stats ${large('deep.y4m', 'YUV4MPEG2 W32768 H32768 C444p16\nFRAME\n')}`, FRAME],
    [`stats ${large('deep.ppm', 'P6 32768 32768 65535\n')}`, FRAME],
    [`stats ${large('plain.pgm', 'P2 4 4 255\n')}`, 'over the limit of 128 MiB'],
    [`stats ${large('wide.png', joined(PNG, pngHeader(40_000)))}`, SIDE],
    [`stats ${small('deep.png', joined(PNG, pngHeader(32_768, 2), pngRest(1)))}`, FRAME],
    [`stats ${small('twice.png', joined(PNG, pngHeader(1), pngHeader(30_000), pngRest(2)))}`, 'second IHDR'],
    [`stats ${DUMP} --layout ${DUMP}`, 'over the limit of 16 MiB'],
    [`stats ${DUMP} --layout ${small('report', reportWith({ Bytes: 999_999_999 }))}`, FRAME],
    [`stats ${DUMP} --layout ${small('yavta', YAVTA_SINGLE.replaceAll('320x', '99999x'))}`, SIDE],
    [`layout --layout ${small('planes', `{"format": "NV12", "planes": [${filledWith('1,')}1]}`)}`, 'planes'],
    [`layout --layout ${small('format', `{"format": "${filledWith('N')}"}`)}`, 'format'],
    [`layout --layout ${small('blocks', filledWith('Width/Height:'))}`, 'Width/Height'],
    [`layout --layout ${small('lines', `{${filledWith('\n')}x}`)}`, 'not valid JSON'],
  ])('%s is refused', (words, cause) => {
    const { status, stderr } = capped(words);
    expect([status, stderr.slice(0, 1000)]).toEqual([2, expect.stringContaining(cause)]);
    expect(stderr.length).toBeLessThan(1000);
  });
});
