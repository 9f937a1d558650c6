/** Whatever dies, the window carries on with the layout that the user had made. */
import { appendFileSync, mkdirSync, readdirSync, rmSync, truncateSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ROUTES, TOKEN_HEADER } from '../../app/protocol/routes';
import { lacks } from '../support/needs';
import { CLIP, CLIP_LAYOUT, clipPicture, writeDump } from '../support/pictures';
import { childrenOf, commandLineOf, descendantsOf, isRunning } from '../support/processes';
import { scratchFolder } from '../support/scratch';
import { poll, User } from '../support/user';

const scratch = scratchFolder();
const STRIDE = 72;
const ALERT = '[role=alert]';

describe.skipIf(lacks('window', 'compiler'))('recovering', () => {
  const user = new User();
  let pid: number;
  const workers = (name: string) => user.page.workers().filter((worker) => worker.url().includes(name));
  const helpers = () => childrenOf(pid).filter((child) => commandLineOf(child).includes('/helper/'));

  /** The next job that reaches one of these workers kills it. */
  async function doom(name: string, how: 'throws' | 'ends') {
    await poll(() => workers(name).length).toBeGreaterThan(0);
    const doomed = workers(name);
    const trap = (how: string) => {
      self.onmessage = () => {
        if (how === 'throws') throw new Error('doomed');
        self.close();
      };
    };
    await Promise.all(doomed.map((worker) => worker.evaluate(trap, how)));
    return { hasDied: () => poll(() => doomed.some((worker) => !workers(name).includes(worker))).toBe(true) };
  }

  async function stepsTo(key: string, frame: number) {
    await user.press(key);
    await user.seesPicture(clipPicture(frame, STRIDE));
    await user.holds('Y stride', STRIDE);
    await poll(() => user.page.locator(`ss-viewer-notices ${ALERT}`).count()).toBe(0);
  }

  beforeAll(async () => {
    mkdirSync(scratch.path('config'));
    scratch.write('config/settings.json', '{"version": 1, "fil');
    const long = writeDump(scratch, 'long', new Uint8Array(), { format: 'GREY', width: 256, height: 256 });
    truncateSync(long, 2 ** 36);
    await user.open(
      'electron',
      [
        long,
        'pattern:',
        writeDump(scratch, 'twin', CLIP, CLIP_LAYOUT),
        writeDump(scratch, 'clip', CLIP, CLIP_LAYOUT),
      ],
      { config: scratch.path('config') },
    );
    pid = await user.app.electron.evaluate(() => process.pid);
    await user.settleOn('clip');
    await user.press('s');
    await user.type('Y stride', String(STRIDE));
    await user.type('CbCr stride', '80');
  });
  afterAll(() => user.app?.close());

  it('corrupt settings are set aside, and said to be', async () => {
    await user.reads(`ss-toast-stack ${ALERT}`, 'set aside');
    await user.page.locator('ss-toast-stack button').click();
  });

  it.each([
    ['painter', 'throws'],
    ['painter', 'ends'],
    ['receiver', 'throws'],
    ['receiver', 'ends'],
  ] as const)('the frame is drawn though the %s %s', async (name, how) => {
    await stepsTo('<', 0);
    const { hasDied } = await doom(name, how);
    await stepsTo('>', 4);
    await hasDied();
  });

  it('the findings come though their worker dies', async () => {
    const { hasDied } = await doom('diagnosis', 'ends');
    appendFileSync(scratch.path('clip'), 'xyz');
    await hasDied();
    await user.page.locator('ss-findings-panel [data-code=trailing-bytes]').waitFor({ state: 'attached' });
  });

  it('the figures over time are gathered again', async () => {
    await user.press('w');
    await user.page.getByRole('tab', { name: 'Over time' }).click();
    await user.click('All frames');
    await user.reads('ss-time-scope aside', 'Noise in 5 frames');
    const figures = await user.page.locator('ss-time-scope aside').innerText();
    const [worker] = workers('scopes');
    await worker.evaluate(() => void setTimeout(() => self.close()));
    // Nothing else gives it work, so a new worker shows that the death was noticed.
    await poll(() => workers('scopes').some((each) => each !== worker)).toBe(true);
    await poll(() => user.page.locator('ss-time-scope aside').innerText()).toBe(figures);
    await user.press('w');
  });

  it('a comparison goes on though its worker dies', async () => {
    await user.press('<', 'x');
    await user.choose('Compare with', 'twin');
    await user.reads('ss-compare-panel header', 'Frame 0');
    const { hasDied } = await doom('compare', 'throws');
    await user.press('>');
    await hasDied();
    await user.reads('ss-compare-panel header', 'Frame 4');
    await user.press('x');
    await user.settleOn('clip');
  });

  it('frames are read though the helper dies', async () => {
    await stepsTo('<', 0);
    expect(helpers()).toHaveLength(1);
    process.kill(helpers()[0], 'SIGKILL');
    await stepsTo('>', 4);
  });

  it('a file that shrinks, vanishes or empties is followed, and taken up again', async () => {
    truncateSync(scratch.path('clip'), 2 * CLIP_LAYOUT.frameSize);
    await user.seesPicture(clipPicture(1, STRIDE));
    rmSync(scratch.path('clip'));
    await user.reads(`ss-viewer-notices ${ALERT}`, 'no such file');
    scratch.write('clip', '');
    await user.reads(`ss-viewer-notices ${ALERT}`, 'is empty');
    scratch.write('clip', CLIP);
    await user.seesPicture(clipPicture(4, STRIDE));
    await stepsTo('<', 0);
  });

  /** A page that has crashed is lost to the driver, so its successor is reached through the main process. */
  const inPage = (script: string) =>
    user.app.electron.evaluate(({ BrowserWindow }, script) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      const all = `const all = (root = document) => [...root.querySelectorAll('*')].flatMap((each) => [each, ...(each.shadowRoot ? all(each.shadowRoot) : [])]);`;
      const isReady = !webContents.isCrashed() && !webContents.isLoading();
      return isReady ? webContents.executeJavaScript(`{ ${all} ${script} }`) : undefined;
    }, script);
  const stride = () => inPage(`all().find((each) => each.matches('input[aria-label="Y stride"]'))?.value`);
  const click = (selector: string, text: string) =>
    poll(() =>
      inPage(
        `const found = all().find((each) => each.matches('${selector}') && each.textContent.includes('${text}')); found?.click(); Boolean(found)`,
      ),
    ).toBe(true);

  it("each source's layout outlives the renderer", async () => {
    await user.page.locator('ss-source-list').getByText('Test pattern').first().click();
    await user.sees('Test pattern');
    await user.press('<');
    const told = user.page.waitForResponse((response) =>
      /rememberLayout.*4096/.test(response.request().postData() ?? ''),
    );
    await user.type('Y stride', '4096');
    await told;
    const renderer = () =>
      user.app.electron.evaluate(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows()[0].webContents.getOSProcessId(),
      );
    const dead = await renderer();
    process.kill(dead, 'SIGKILL');
    await poll(async () => ![0, dead].includes(await renderer())).toBe(true);
    await poll(stride).toBe('4096');
    await click('button', 'clip');
    await poll(stride).toBe(String(STRIDE));
  });

  it('Ctrl-C during an export leaves no file and no process', async () => {
    mkdirSync(scratch.path('exports'));
    await user.answerDialogs([scratch.path('exports/long.y4m')]);
    const [layout, choice] = [
      { format: 'GREY', width: 256, height: 256 },
      { type: 'y4m', frames: { first: 0, last: 2 ** 19 } },
    ];
    const body = JSON.stringify({ name: 'exportFrames', args: { source: 0, layout, display: {}, choice } });
    await inPage(
      `void fetch('${ROUTES.command}', { method: 'POST', body: '${body}', headers: { '${TOKEN_HEADER}': sessionStorage.token } })`,
    );
    await poll(() => readdirSync(scratch.path('exports'))).toHaveLength(1);
    const processes = [pid, ...descendantsOf(pid)];
    process.kill(pid, 'SIGINT');
    await poll(() => processes.filter(isRunning)).toEqual([]);
    expect(readdirSync(scratch.path('exports'))).toEqual([]);
  });
});
