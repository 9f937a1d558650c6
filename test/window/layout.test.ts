import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CLI } from '../support/cli';
import { CLIP, CLIP_LAYOUT, clipPicture, enlarged, greyPicture, writeDump } from '../support/pictures';
import { SINGLE_PLANAR } from '../support/reports';
import { poll, userOf } from '../support/user';
import { lacks } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { RUNTIMES } from '../support/window';

const scratch = scratchFolder();
const AWKWARD = `it's "$HOME" <b>画像 & co;.yuv`;
const ALERT = 'ss-layout-panel [role=alert]';
const COUNT = '[data-testid=frame-count]';
const greyAt = (stride: number) => greyPicture(64, 32, (x, y) => CLIP[y * stride + x]);

describe.skipIf(lacks('window')).each(RUNTIMES)('the layout in %s', (runtime) => {
  const user = userOf(runtime, () => [
    writeDump(scratch, AWKWARD, CLIP, CLIP_LAYOUT),
    writeDump(scratch, 'grey', CLIP, { format: 'GREY', width: 64, height: 32 }),
  ]);

  it('takes a stride as a number, in hex or as an alignment, and undoes each', async () => {
    await user.show('grey');
    await user.reads(COUNT, '11 frames of 2,048 bytes, 672 left over');
    for (const [text, stride] of [
      ['70', 70],
      ['0x50', 80],
      ['align to 48', 96],
    ] as const) {
      await user.type('Y stride', text);
      await user.seesPicture(greyAt(stride));
    }
    await user.press('Control+z', 'Control+z');
    await user.seesPicture(greyAt(70));
    await user.click('Redo');
    await user.seesPicture(greyAt(80));
  });

  it('undoes an entry while its field still has the focus', async () => {
    await user.control('Y stride').fill('100');
    await user.press('Enter');
    await user.seesPicture(greyAt(100));
    await user.press('Control+z');
    await user.seesPicture(greyAt(80));
    await user.holds('Y stride', 80);
    await user.control('Y stride').blur();
  });

  it('steps the stride by keys', async () => {
    await user.type('Y stride', '80');
    await user.press(']', ']', '[');
    await user.seesPicture(greyAt(81));
    await user.press('}');
    await user.seesPicture(greyAt(96));
    await user.page.getByLabel('Y stride edge').press('ArrowLeft');
    await user.seesPicture(greyAt(95));
  });

  it("follows a drag of the stride's edge at once, as one undo step", async () => {
    await user.type('Y stride', '80');
    await user.press('=', '=');
    await user.seesPicture(enlarged(greyAt(80), 4));
    const { x, y } = await user.page.getByLabel('Y stride edge').boundingBox();
    await user.page.mouse.move(x + 7, y + 20);
    await user.page.mouse.down();
    for (const more of [4, 10]) {
      await user.page.mouse.move(x + 7 + 4 * more, y + 20);
      await user.seesPicture(enlarged(greyAt(80 + more), 4));
    }
    await user.page.mouse.up();
    await user.page.mouse.move(0, 0);
    await user.press('Control+z');
    await user.holds('Y stride', 80);
  });

  it('refuses an impossible layout with its numbers, and keeps the last picture', async () => {
    await user.show(AWKWARD);
    await user.type('Y stride', '60');
    await user.reads(ALERT, /60 is less than the 64 bytes of a row/);
    expect(await user.control('Y stride').getAttribute('aria-invalid')).toBe('true');
    await user.seesPicture(clipPicture());
    await user.press('Control+z');
    await user.type('Width', 'wide');
    await user.reads(ALERT, /"wide"/);
    await user.holds('Width', 'wide');
    await user.seesPicture(clipPicture());
    await user.type('Width', '64');
    await poll(() => user.page.locator(ALERT).count()).toBe(0);
  });

  it('copies a command line that a shell runs to the same layout', async () => {
    // The sidecar beside the file still says 80, and must not win over a stride that is now the default.
    await user.type('Y stride', '');
    await user.choose('Matrix', 'BT.709');
    await user.click('Copy as Command Line');
    await poll(user.app.clipboard).toMatch(/^stridescope .*--matrix bt709/);
    const script = `stridescope() { "$NODE" "$CLI" layout "$@" --json; }; ${await user.app.clipboard()}`;
    const printed = execFileSync('sh', ['-c', script], { env: { NODE: process.execPath, CLI } });
    expect(JSON.parse(String(printed))).toMatchObject({
      ...CLIP_LAYOUT,
      frameSize: 4352,
      matrix: 'bt709',
      planes: [
        { stride: 64, rows: 36 },
        { offset: 3200, stride: 64 },
      ],
    });
    await user.press('Control+z', 'Control+z');
  });

  it('steps, scrubs, loops and stops at the end', async () => {
    await user.show(AWKWARD);
    await user.press('.', '.', ',');
    await user.seesPicture(clipPicture(1));
    await user.control('Position').fill('3');
    await user.seesPicture(clipPicture(3));
    await user.choose('Playback rate', '10 fps');
    await user.press('Space');
    await poll(async () => Number(await user.control('Frame').inputValue())).toBeLessThan(3);
    await user.press('l');
    await user.page.getByRole('button', { name: 'Play', exact: true }).waitFor();
    await user.seesPicture(clipPicture(4));
  });

  it('finds formats by any name, and offers the nearest to a misspelt one', async () => {
    await user.show('grey');
    await user.control('Format').fill('YUVY42');
    await user.reads('ss-layout-panel [role=listbox]', /YUYV|YUV42/);
    await user.chooseFormat('yuyv422');
    await user.holds('Format', 'YUYV');
    await user.page.getByText('Byte order of 4 × 4 pixels').click();
    await user.reads('[aria-label="Byte order"] tr', /^0 Y'?00 Cb00 Y'?01 Cr00/);
  });

  it('reads samples by bits, shift and byte order', async () => {
    await user.chooseFormat('Y16');
    await user.type('Y stride', '');
    await user.type('Bits', '8');
    await user.type('Shift', '8');
    await user.seesPicture(greyPicture(64, 32, (x, y) => CLIP[128 * y + 2 * x + 1]));
    await user.choose('Byte order', 'Big-endian');
    await user.seesPicture(greyPicture(64, 32, (x, y) => CLIP[128 * y + 2 * x]));
  });

  it('takes a layout from pasted v4l2-ctl text', async () => {
    await user.press('Control+Shift+V');
    await user.control('Text').fill(`pi@cam:~ $ v4l2-ctl -V\r\n${SINGLE_PLANAR.replaceAll('\t', '    ')}`);
    await user.click('Apply', 'ss-import-dialog');
    await user.holds('Format', 'NV12');
    await user.holds('Width', 320);
    await user.holds('CbCr stride', 384);
  });

  it("saves and applies named presets, and a platform's alignment", async () => {
    await user.click('Presets…');
    await user.control('Preset name').fill('<i>bench</i>');
    await user.press('Enter');
    await user.page.getByRole('button', { name: /^Qualcomm Venus/ }).click();
    await user.holds('Y rows', 192);
    await user.click('Presets…');
    await user.page.getByRole('button', { name: /^<i>bench<\/i>/ }).click();
    await user.holds('Y rows', 180);
  });

  it('saves a sidecar beside the file, and leaves the file alone', async () => {
    await user.press('Control+s');
    await user.reads('ss-toast-stack [role=status]', /Saved .*grey\.layout\.json/);
    const saved = JSON.parse(readFileSync(scratch.path('grey.layout.json'), 'utf8'));
    expect(saved).toMatchObject({
      version: 1,
      format: 'NV12',
      width: 320,
      planes: [{ stride: 384 }, { offset: 69_120 }],
    });
    expect(readFileSync(scratch.path('grey')).equals(CLIP)).toBe(true);
  });
});
