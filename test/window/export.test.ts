import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { stridescope } from '../support/cli';
import { difference } from '../support/drawing';
import { ffmpeg } from '../support/ffmpeg';
import { CLIP, CLIP_LAYOUT, clipPicture, clipSamples, writeDump } from '../support/pictures';
import { userOf } from '../support/user';
import { lacks } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { RUNTIMES } from '../support/window';

const scratch = scratchFolder();
const DIALOG = 'ss-export-dialog';
const FIELDS_HEADER = 'YUV4MPEG2 W8 H8 F30000:1001 Ib A10:11 C420mpeg2';
const decoded = (path: string, format: string) => ffmpeg(`-i ${path} -f rawvideo -pix_fmt ${format} -`);
const samples = (frame: number, channel: number, step = 1) =>
  Array.from(
    { length: 2048 / step ** 2 },
    (_, at) => clipSamples(frame, (at * step) % 64, step * Math.floor((at * step) / 64))[channel],
  );
const planar = (frame: number) => [...samples(frame, 0), ...samples(frame, 1, 2), ...samples(frame, 2, 2)];

describe.skipIf(lacks('window', 'ffmpeg')).each(RUNTIMES)('exporting in %s', (runtime) => {
  const inElectron = runtime === 'electron';
  const user = userOf(runtime, () => [
    writeDump(scratch, 'clip', CLIP, CLIP_LAYOUT),
    writeDump(scratch, 'mosaic', CLIP.subarray(0, 2048), { format: 'SRGGB8', width: 64, height: 32 }),
    scratch.write('fields.y4m', `${FIELDS_HEADER}\nFRAME\n${'x'.repeat(96)}`),
  ]);
  const begin = async (...choices: string[]) => {
    await user.click('Export…');
    for (const choice of choices) await user.click(choice, DIALOG);
  };
  const saveAs = async (name: string) => {
    const path = scratch.path(`${runtime}-${name}`);
    if (inElectron) await user.answerDialogs([path]);
    const download = inElectron ? undefined : user.page.waitForEvent('download');
    await user.click('Export', DIALOG);
    await (await download)?.saveAs(path);
    await user.page.locator(`${DIALOG} dialog`).waitFor({ state: 'hidden' });
    return path;
  };

  it.each(['PNG', 'PPM'])('writes the frame on show as %s', async (type) => {
    await user.show('clip');
    await user.press('.', '.');
    await begin(type);
    const rgb = decoded(await saveAs(`frame.${type.toLowerCase()}`), 'rgb24');
    expect(difference({ width: 64, height: 32, rgb }, clipPicture(2))).toBeUndefined();
  });

  it('writes a region at 16 bits, flipped as it is shown', async () => {
    await user.press('<', 'h');
    await begin('16 bits');
    await user.control('Region').fill('8,4,20,10');
    const path = await saveAs('deep.png');
    expect(readFileSync(path)[24]).toBe(16);
    const rgb = Buffer.from(decoded(path, 'rgb48be').filter((_, at) => at % 2 === 0));
    const wanted = { width: 20, height: 10, at: (x, y) => clipPicture().at(27 - x, 4 + y) };
    expect(difference({ ...wanted, rgb }, wanted)).toBeUndefined();
  });

  it("writes one plane's bytes as they are, however the picture is shown", async () => {
    await begin('Raw frames');
    await user.choose('Planes', 'Y alone');
    expect([...readFileSync(await saveAs('luma.raw'))]).toEqual(samples(0, 0));
    await user.press('h');
  });

  it('writes a range of frames as Y4M', async () => {
    await begin('Y4M', 'Range');
    await user.control('First frame').fill('1');
    await user.control('Last frame').fill('2');
    expect([...decoded(await saveAs('range.y4m'), 'yuv420p')]).toEqual([...planar(1), ...planar(2)]);
  });

  it("keeps a Y4M's rate, fields, aspect and siting", async () => {
    await user.show('fields.y4m');
    await begin('Y4M');
    expect(readFileSync(await saveAs('fields.y4m'), 'latin1')).toContain(FIELDS_HEADER);
    await user.show('clip');
  });

  it('writes every frame in another format and stride', async () => {
    await begin('Raw frames', 'All');
    await user.type('Output format', 'YUV420');
    await user.control('Output stride').fill('128');
    const bytes = readFileSync(await saveAs('all.raw'));
    expect(bytes.length).toBe(5 * 6144);
    const last = bytes.subarray(4 * 6144).filter((_, at) => (at < 4096 ? at % 128 < 64 : at % 64 < 32));
    expect([...last]).toEqual(planar(4));
  });

  it('starts on Enter, at once or from a field', async () => {
    const path = scratch.path(`${runtime}-entered.png`);
    if (inElectron) await user.answerDialogs([path]);
    await user.press('Control+e');
    await user.page.locator(`${DIALOG} button.primary:focus`).waitFor();
    await user.control('Region').fill('0,0,8,4');
    const download = inElectron ? undefined : user.page.waitForEvent('download');
    await user.press('Enter');
    await (await download)?.saveAs(path);
    await user.page.locator(`${DIALOG} dialog`).waitFor({ state: 'hidden' });
    expect(decoded(path, 'gray').length).toBe(8 * 4);
  });

  it('refuses a region outside the picture, with the numbers', async () => {
    await begin();
    await user.control('Region').fill('60,0,10,10');
    if (inElectron) await user.answerDialogs([scratch.path('never.png')]);
    await user.click('Export', DIALOG);
    await user.reads(`${DIALOG} [role=alert]`, /64 ?[x×] ?32/);
    await user.page.locator(`${DIALOG} button.primary:focus`).waitFor();
    await user.press('Escape');
  });

  it('writes numbered pictures, or in a browser says why not', async () => {
    await begin('All');
    if (inElectron) {
      const rgb = decoded((await saveAs('n#.png')).replace('#', '4'), 'rgb24');
      return expect(difference({ width: 64, height: 32, rgb }, clipPicture(4))).toBeUndefined();
    }
    await user.click('Export', DIALOG);
    await user.reads(`${DIALOG} [role=alert]`, 'A browser saves one file at a time');
    await user.press('Escape');
  });

  it('writes Bayer as the same DNG that the command line writes', async () => {
    await user.show('mosaic');
    await begin('DNG');
    const written = readFileSync(await saveAs('mosaic.dng'));
    expect(written.equals(stridescope(`convert ${scratch.path('mosaic')} --type dng -o -`).bytes)).toBe(true);
  });
});
