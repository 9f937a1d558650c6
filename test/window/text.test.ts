/** Names, labels and headers are other people's text, and the page must only show it. */
import { execFileSync } from 'node:child_process';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { viaFakeCamera } from '../support/fake-camera';
import { lacks } from '../support/needs';
import { writeDump } from '../support/pictures';
import { scratchFolder } from '../support/scratch';
import { poll, User } from '../support/user';

const scratch = scratchFolder();
const MARKUP = `"'><marquee>$(echo x)`;

describe.skipIf(lacks('window'))('markup', () => {
  const user = new User();
  beforeAll(() => user.open('electron', ['/dev/video0', ...viaFakeCamera(MARKUP)]));
  afterAll(() => user.app?.close());

  async function seesAsText(selector: string, text = MARKUP) {
    await user.page.locator(selector).getByText(text).first().waitFor({ state: 'attached' });
    expect(await user.page.locator('marquee').count()).toBe(0);
  }
  async function open(path: string) {
    await user.answerDialogs([path]);
    await user.click('Open…');
  }

  it("in a device's name, inputs and controls stays text", async () => {
    for (const part of ['ss-source-list', 'ss-camera-panel']) await seesAsText(part);
    await user.page.locator('ss-inspector-pane').getByText('Controls', { exact: true }).click();
    await seesAsText('ss-controls-panel');
  });

  it('in a header stays text', async () => {
    await open(scratch.write('header.y4m', 'YUV4MPEG2 W2 H2 C<marquee>\n'));
    await seesAsText('ss-toast-stack', 'C<marquee>');
  });

  it("in a file's name stays text, in the copied command line too", async () => {
    const name = `file${MARKUP}\x03\x1b[201~`;
    await open(writeDump(scratch, name, new Uint8Array(8), { format: 'GREY', width: 4, height: 2 }));
    await seesAsText('ss-source-list', `file${MARKUP}`);
    await user.holds('Y stride', 4);
    await user.press('Control+Shift+C');
    await poll(user.app.clipboard).toMatch(/^stridescope \P{Cc}+$/u);
    const script = `stridescope() { printf %s "$1"; }; ${await user.app.clipboard()}`;
    expect(execFileSync('sh', ['-c', script], { encoding: 'utf8' })).toBe(scratch.path(name));
  });
});
