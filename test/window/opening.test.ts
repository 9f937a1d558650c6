import { appendFileSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hexLines } from '../support/drawing';
import { ffmpeg } from '../support/ffmpeg';
import { CLIP, clipPicture, greyPicture, hexText, rgbPicture, writeDump } from '../support/pictures';
import { poll, User, userOf } from '../support/user';
import { lacks } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { RUNTIMES } from '../support/window';

const scratch = scratchFolder();
const GREY = { format: 'GREY', width: 64, height: 32 };
const COUNT = '[data-testid=frame-count]';
const greyBytes = (frame: number) => CLIP.subarray(2048 * frame, 2048 * (frame + 1));
const greyFrame = (frame: number) => greyPicture(64, 32, (x, y) => greyBytes(frame)[64 * y + x]);
const BARS = '-f lavfi -i testsrc=size=96x64:rate=5 -frames:v 2 -pix_fmt yuv444p';

describe.skipIf(lacks('window', 'ffmpeg')).each(RUNTIMES)('opening in %s', (runtime) => {
  const inElectron = runtime === 'electron';
  const user = userOf(runtime, () => {
    ffmpeg(`${BARS} ${scratch.path('bars.y4m')}`);
    mkdirSync(scratch.path('frames'), { recursive: true });
    for (const [frame, number] of [9, 10, 11].entries())
      scratch.write(`frames/${number}.pgm`, Buffer.concat([Buffer.from('P5 64 32 255\n'), greyBytes(frame)]));
    return [
      scratch.path('bars.y4m'),
      scratch.path('frames'),
      writeDump(scratch, 'growing', greyBytes(0), GREY),
    ];
  });

  it('draws a Y4M file as FFmpeg converts it, at its own rate', async () => {
    const flags = '-sws_flags accurate_rnd+full_chroma_int -f rawvideo -pix_fmt rgb24';
    const rgb = ffmpeg(`-i ${scratch.path('bars.y4m')} ${flags} -`);
    await user.show('bars.y4m');
    await user.press('.');
    await user.seesPicture(rgbPicture(96, 64, rgb.subarray(96 * 64 * 3)));
    await user.holds('Playback rate', '5 fps');
  });

  it('plays a folder of numbered frames in their order', async () => {
    await user.show('frames');
    await user.seesPicture(greyFrame(0));
    await user.press('>');
    await user.seesPicture(greyFrame(2));
  });

  it('follows a file that grows, without disturbing what is being typed', async () => {
    await user.show('growing');
    await user.control('Y stride').fill('12');
    appendFileSync(scratch.path('growing'), greyBytes(1));
    await user.reads(COUNT, /^2 frames/);
    await user.holds('Y stride', 12);
    await user.press('Escape', '>');
    await user.seesPicture(greyFrame(1));
    await user.holds('Y stride', 64);
  });

  it('follows a file that is rewritten, vanishes and comes back', async () => {
    renameSync(scratch.write('draft', greyBytes(4)), scratch.path('growing'));
    await user.seesPicture(greyFrame(4));
    rmSync(scratch.path('growing'));
    await user.reads('ss-viewer-notices [role=alert]', /growing/);
    await user.seesPicture(greyFrame(4));
    scratch.write('growing', '');
    await user.reads('ss-viewer-notices [role=alert]', /^growing is empty/);
    scratch.write('growing', greyBytes(5));
    await user.seesPicture(greyFrame(5));
    await poll(() => user.page.locator('ss-viewer-notices [role=alert]').count()).toBe(0);
  });

  it("opens a file from the dialog, with its name's layout", async () => {
    const path = scratch.write('chosen_64x32_GREY.raw', greyBytes(2));
    if (inElectron) await user.answerDialogs([path]);
    else user.page.once('filechooser', (chooser) => chooser.setFiles(path));
    await user.click('Open…');
    await user.settleOn('chosen_64x32_GREY.raw');
    await user.seesPicture(greyFrame(2));
    await user.reads('ss-layout-panel header', 'from its name');
    expect(await user.page.locator('ss-layout-panel [role=status]').allInnerTexts()).toEqual([
      expect.stringMatching(/^The name only hints/),
    ]);
  });

  it('opens a dropped file, and shows its bytes whatever its layout', async () => {
    const files = [scratch.write('dropped', 'no picture')];
    const devtools = await user.page.context().newCDPSession(user.page);
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await devtools.send('Input.dispatchDragEvent', {
        type,
        x: 500,
        y: 200,
        data: { items: [], files, dragOperationsMask: 1 },
      });
    await user.sees('dropped');
    await poll(async () => (await hexLines(user.page)).at(0)?.text).toBe(hexText(Buffer.from('no picture')));
  });

  it('opens a closed file again from the recent list', async () => {
    await user.show('growing');
    await user.click('Close growing');
    await user.show('bars.y4m');
    await user.click('Close bars.y4m');
    await user.page.getByLabel('Recent').getByRole('button', { name: 'bars.y4m' }).waitFor();
    for (const name of await user.page.getByLabel('Recent').getByRole('button').allInnerTexts()) {
      await user.page.getByLabel('Recent').getByRole('button').first().press('Enter');
      await user.sees(name);
      expect(await user.page.locator('ss-source-list:focus-within').count()).toBe(0);
    }
    await user.show('growing');
    await user.seesPicture(greyFrame(5));
  });

  it('says why a file cannot be opened', async () => {
    const path = scratch.write('liar.y4m', 'YUV4MPEG2 W99999 H2 C420jpeg\nFRAME\n');
    if (inElectron) await user.answerDialogs([path]);
    else user.page.once('filechooser', (chooser) => chooser.setFiles(path));
    await user.click('Open…');
    await user.reads('ss-toast-stack [role=alert]', /99,?999/);
  });

  it('takes planes from files of their own, and remembers the layout in the next run', async () => {
    const [luma, chroma] = [
      scratch.write('y', CLIP.subarray(0, 2560)),
      scratch.write('uv', CLIP.subarray(3200, 4480)),
    ];
    const config = scratch.path(`config-${runtime}`);
    const first = await new User().open(
      runtime,
      [luma, '--plane', chroma, '--format', 'NV12M', '--size', '64x32', '--stride', '80'],
      { config },
    );
    try {
      await first.settleOn('y');
      await first.seesPicture(clipPicture());
      const remembered = first.page.waitForResponse((response) =>
        /rememberLayout/.test(response.request().postData() ?? ''),
      );
      await first.type('Width', '60');
      await remembered;
    } finally {
      await first.app.close();
    }

    const second = await new User().open(runtime, [], { config });
    onTestFinished(() => second.app.close());
    await second.sees('Test pattern');
    await second.click('y', '[aria-label=Recent]');
    await second.reads('ss-layout-panel header', 'as last time');
    await second.settleOn('y');
    await second.seesPicture({ ...clipPicture(), width: 60 });
  });
});
