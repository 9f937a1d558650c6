/** Draws docs/images/ from the real app, showing its own test pattern. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'vitest';
import { ROOT } from '../../build/paths.js';
import { PICTURE } from '../support/drawing';
import { User } from '../support/user';

const FOLDER = join(ROOT, 'docs/images');

it('takes the screenshots', async ({ onTestFinished }) => {
  const user = await new User().open('electron', [], { size: [1280, 760] });
  onTestFinished(() => user.app.close());
  const { page } = user;
  const take = async (name: string, part = 'body') => {
    // A zoomed-out view is drawn again, more finely, once it is still.
    await page.waitForTimeout(1500);
    await page.locator(part).screenshot({ path: join(FOLDER, `${name}.png`) });
  };
  mkdirSync(FOLDER, { recursive: true });

  await page.locator(PICTURE).waitFor();
  await user.type('Frame', '42');
  await user.type('Go to', '1274,500');
  await take('window');

  await user.click('Unpin');
  await user.press('3', 'Control+Shift+L');
  await take('memory', 'ss-viewer');

  await user.press('1', 'Control+Shift+L');
  await user.chooseFormat('SRGGB10P');
  await user.reads('ss-hex-pane [role=tab]', 'RGGB');
  await user.type('Go to', '321,100');
  await user.press('z');
  await take('close-up', 'main');
});
