import { describe, it } from 'vitest';
import { lacks } from '../support/needs';
import { writeDump } from '../support/pictures';
import { scratchFolder } from '../support/scratch';
import { userOf } from '../support/user';

const scratch = scratchFolder();

describe.skipIf(lacks('window'))('a source whose first frame is slow to come', () => {
  const user = userOf('chromium', () => [
    writeDump(scratch, 'letters', Buffer.from('ABCDEFGH'), { format: 'GREY', width: 4, height: 2 }),
  ]);

  it('goes to a pixel that was asked for meanwhile', async () => {
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await user.page.context().route('**/receiver.worker.js', (route) => held.then(() => route.continue()));
    await user.page.reload({ waitUntil: 'commit' });
    await user.page.locator('ss-source-list').getByText('letters', { exact: true }).click();
    await user.sees('letters');
    await user.type('Go to', '1,1');
    release();
    await user.reads('tr[data-channel=Y] .value', '70');
  });
});
