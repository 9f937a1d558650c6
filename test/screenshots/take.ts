/** Draws docs/images/ from the real app, showing pictures that we generate. */
import { join } from 'node:path';
import { it, onTestFinished } from 'vitest';
import { ROOT } from '../../build/paths.js';
import { PICTURE } from '../support/drawing';
import { writeFilesOf } from '../support/manual/files';
import { scratchFolder } from '../support/scratch';
import { User } from '../support/user';

const FOLDER = join(ROOT, 'docs/images');

const scratch = scratchFolder();

const SYMPTOMS = {
  none: 'swapped.yuv --format NV21',
  shear: 'sheared.yuv --format NV12',
  'green-top': 'green-top.yuv --format NV12',
  'green-bottom': 'green-bottom.yuv --format YUYV',
  swapped: 'swapped.yuv --format NV12',
  dark: 'dim.raw --format SRGGB16',
};

async function openWindow(args: string[], size: [number, number]) {
  const user = await new User().open('electron', args, { size });
  onTestFinished(() => user.app.close());
  await user.page.locator(PICTURE).waitFor();
  const take = async (name: string, part = 'body') => {
    // A zoomed-out view is drawn again, more finely, once it is still.
    await user.page.waitForTimeout(1500);
    await user.page.locator(part).screenshot({ path: join(FOLDER, `${name}.png`) });
  };
  return { user, take };
}

it.each(Object.entries(SYMPTOMS))('shows the symptom %s', async (name, words) => {
  const [file, ...flags] = `${words} --size 600x360`.split(' ');
  writeFilesOf(file, scratch.folder);
  const { user, take } = await openWindow([scratch.path(file), ...flags], [1080, 620]);
  await user.press('s');
  await take(`symptom-${name}`, 'ss-viewer');
});

it('shows the window', async () => {
  const { user, take } = await openWindow([], [1280, 760]);
  await user.type('Frame', '42');
  await user.type('Go to', '1274,500');
  await user.holds('Frame', 42);
  await user.reads('ss-findings-panel header', 'Nothing looks wrong');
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
