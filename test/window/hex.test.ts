import { appendFileSync, truncateSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { calls, drawn, HEX, hexLines, litCells, MARKS, PICTURE } from '../support/drawing';
import {
  CLIP,
  CLIP_LAYOUT,
  clipPicture,
  clipSamples,
  enlarged,
  hexText,
  writeDump,
} from '../support/pictures';
import { poll, userOf } from '../support/user';
import { lacks } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { RUNTIMES } from '../support/window';

const scratch = scratchFolder();
const HUGE = 100e9;
const PROBE_TITLE = '[data-testid=probe-title]';
const clipHex = (start: number, length: number) => hexText(CLIP.subarray(start, start + length));

function writeSparse() {
  const path = writeDump(scratch, 'huge', CLIP, { format: 'GREY', width: 100, height: 10 });
  truncateSync(path, HUGE - 7);
  appendFileSync(path, 'THE END');
  return path;
}

describe.skipIf(lacks('window')).each(RUNTIMES)('the hex view in %s', (runtime) => {
  const user = userOf(runtime, () => [
    writeDump(scratch, 'clip', CLIP, CLIP_LAYOUT),
    writeDump(scratch, 'packed', Uint8Array.of(1, 2, 3, 4, 0b11100100), {
      format: 'Y10P',
      width: 4,
      height: 1,
    }),
    writeSparse(),
  ]);
  const tab = (name: string) => user.page.getByRole('tab', { name, exact: true }).click();
  const line = async (index: number) => (await hexLines(user.page)).at(index);
  const seesLine = (index: number, offset: string, start: string) =>
    poll(() => line(index)).toMatchObject({ offset, text: expect.stringMatching(`^${start}`) });
  const pointAtCell = async (index: number, column: number) => {
    const { x, y } = (await line(index)).cells[column];
    await user.pointAt(HEX, x - 6, y - 4);
  };

  it("draws each plane's rows, coloured by channel", async () => {
    await user.show('clip');
    await seesLine(1, '000050', clipHex(80, 20));
    await tab('CbCr');
    await seesLine(0, '000C80', clipHex(3200, 20));
    const [cb, cr, nextCb] = (await line(0)).cells.map(({ colour }) => colour);
    expect([cb === nextCb, cb === cr]).toEqual([true, false]);
    await tab('Y');
  });

  it('has classic lines of 16 bytes, dims padding, and shows decimal', async () => {
    await user.choose('Bytes in a line', '16 bytes');
    await seesLine(4, '000040', `${clipHex(64, 16)}$`);
    const colour = async (index) => (await line(index)).cells[0].colour;
    expect(await colour(5)).toBe(await colour(3));
    expect(await colour(4)).not.toBe(await colour(3));
    await user.choose('Show bytes as', 'Decimal');
    await seesLine(1, '16', CLIP.subarray(16, 32).join(' '));
    await user.choose('Show bytes as', 'Hex');
    await user.choose('Bytes in a line', 'Image rows');
  });

  it.each(['Y', 'File'])('stays live during playback in the %s tab', async (name) => {
    await user.show('clip');
    await tab(name);
    await user.press('Space');
    const seen = new Map();
    await poll(async () => {
      const { offset, text } = await line(0);
      return seen.set(parseInt(offset, 16), text).size;
    }).toBeGreaterThanOrEqual(3);
    for (const [offset, text] of seen)
      expect([offset % 4640, text.slice(0, 47)]).toEqual([0, clipHex(offset, 16)]);
    await user.press('<');
    await tab('Y');
  });

  it('lights the bytes of a pixel in every plane', async () => {
    await user.show('clip');
    await user.press('=', '=');
    await user.seesPicture(enlarged(clipPicture(), 4));
    const { x, y } = await drawn(user.page);
    await user.pointAt(PICTURE, x + 4 * 51 + 2, y + 4 * 21 + 2);
    const [luma, cb, cr] = clipSamples(0, 51, 21);
    await user.reads(
      'ss-probe-panel table',
      new RegExp(`Y ${luma} \\S+ 0x6C3 Cb ${cb} \\S+ 0xFD2 Cr ${cr} \\S+ 0xFD3`),
    );
    await poll(() => litCells(user.page)).toEqual([clipHex(0x6c3, 1)]);
    await user.page.mouse.down();
    await user.page.mouse.up();
    await tab('CbCr');
    await poll(() => litCells(user.page)).toEqual(clipHex(0xfd2, 2).split(' '));
    await user.click('Unpin');
  });

  it('lights the pixels of a byte', async () => {
    await user.type('Go to', '0xC80');
    await seesLine(0, '000C80', clipHex(3200, 8));
    await pointAtCell(2, 7);
    await user.reads(PROBE_TITLE, 'byte 0xD27');
    const { x, y } = await drawn(user.page);
    await poll(async () => (await calls(user.page, MARKS, 'strokeRect')).at(-1).args).toEqual([
      x + 24,
      y + 16,
      8,
      8,
    ]);
    await user.click('Unpin');
  });

  it('goes to an offset in another frame, and refuses one past the end', async () => {
    await user.type('Go to', String(3 * 4640 + 90));
    await user.holds('Frame', 3);
    await poll(() => litCells(user.page)).toEqual([clipHex(3 * 4640 + 90, 1)]);
    await user.control('Go to').fill('23200');
    await user.press('Enter');
    await user.reads(
      'ss-hex-pane [role=alert]',
      'Offset 23,200 is past the end of clip, which has 23,200 bytes',
    );
    await user.control('Go to').blur();
  });

  it('finds bytes in a plane and in the file', async () => {
    await user.show('clip');
    await tab('Y');
    await user.type('Find bytes', clipHex(1000, 4));
    await user.reads(PROBE_TITLE, / = 1000$/);
    await user.control('Find bytes').fill(clipHex(20_000, 4));
    await user.press('Enter');
    await user.reads('ss-hex-pane [role=alert]', 'is nowhere in this plane');
    await tab('File');
    await user.type('Find bytes', clipHex(20_000, 4));
    await user.reads(PROBE_TITLE, / = 20000$/);
    await user.click('Copy the selection');
    await poll(user.app.clipboard).toBe(clipHex(20_000, 4));
  });

  it('finds the next match, and the one before, while it shows samples', async () => {
    const luma = CLIP.subarray(0, 32 * 80);
    const placesOf = (byte) => [...luma.keys()].filter((at) => luma[at] === byte);
    const wanted = luma.subarray(1).find((byte) =>
      placesOf(byte)
        .slice(0, 2)
        .every((at) => at % 80 < 64),
    );
    const [first, second] = placesOf(wanted).map((at) => new RegExp(` = ${at}$`));
    await user.type('Go to', '0');
    await tab('Y');
    await user.choose('Show bytes as', 'Samples');
    await user.control('Find bytes').fill(String(wanted));
    for (const [key, place] of [
      ['Enter', first],
      ['Enter', second],
      ['Shift+Enter', first],
    ]) {
      await user.press(key);
      await user.reads(PROBE_TITLE, place);
    }
    await user.choose('Show bytes as', 'Hex');
  });

  it('moves on from the pinned pixel, and drops its selection when the layout changes', async () => {
    await user.type('Go to', '0');
    await user.type('Go to', '20,10');
    await user.page.locator(HEX).focus();
    await user.press('ArrowRight');
    await user.reads(PROBE_TITLE, new RegExp(` = ${10 * 80 + 21}$`));
    const canCopy = () => user.page.getByLabel('Copy the selection').isEnabled();
    await poll(canCopy).toBe(true);
    await user.press(']');
    await poll(canCopy).toBe(false);
    await user.press('Control+z');
  });

  it('keeps the pinned pixel in sight as it narrows', async () => {
    await user.type('Go to', '0');
    await user.type('Go to', '27,3');
    await user.press('w');
    await user.page.locator('ss-scopes-pane').waitFor();
    await poll(async () => (await line(0)).cells.length).toBeLessThan(20);
    await poll(() => litCells(user.page)).toEqual([clipHex(3 * 80 + 27, 1)]);
    await user.press('w');
  });

  it('selects by dragging and by keys, and copies', async () => {
    await user.show('clip');
    await tab('Y');
    await user.type('Go to', '0');
    await seesLine(0, '000000', clipHex(0, 8));
    await pointAtCell(1, 2);
    await user.page.mouse.down();
    await pointAtCell(1, 6);
    await user.page.mouse.up();
    await user.press('Control+c');
    await poll(user.app.clipboard).toBe(clipHex(82, 5));
    await user.press('Shift+ArrowDown', 'Control+c');
    await poll(user.app.clipboard).toBe(`${clipHex(82, 78)}\n${clipHex(160, 7)}`);
    await user.page.mouse.move(0, 0);
  });

  it('marks the bits of a shared byte, and shows packed samples as values', async () => {
    await user.show('packed');
    await user.type('Go to', '2,0');
    await user.reads('ss-probe-panel table', /Y 14 0x00E 0x2 ?0x4\[5:4\]/);
    await poll(() => litCells(user.page)).toEqual(['03', 'E4']);
    const [
      ,
      {
        args: [left, , width],
      },
    ] = await calls(user.page, HEX, 'roundRect');
    const strip = (await calls(user.page, HEX, 'fillRect')).filter(({ args }) => args[3] === 3);
    expect(strip.map(({ args }) => 7 - Math.floor((8 * (args[0] + args[2] / 2 - left)) / width))).toEqual([
      5, 4,
    ]);
    await user.choose('Show bytes as', 'Samples');
    await seesLine(0, '0', '4 9 14 19$');
    await user.choose('Show bytes as', 'Hex');
  });

  it('scrolls to the end of a file of 100 GB, and line by line there', async () => {
    await user.show('huge');
    await tab('File');
    await user.page.locator(HEX).press('Control+End');
    const last = (HUGE - 100).toString(16).toUpperCase();
    await seesLine(-1, last, `.*${hexText(Buffer.from('THE END'))}$`);
    await user.pointAt(HEX, 300, 60);
    await user.page.mouse.wheel(0, -38);
    await poll(async () => parseInt((await line(-1)).offset, 16)).toBe(HUGE - 300);
  });
});
