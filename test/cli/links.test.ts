/** A link can make an opened name lead to a file that was not opened, at the start or at any time after. */
import { existsSync, mkdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { stridescopeJson } from '../support/cli';
import { lacks } from '../support/needs';
import { childrenOf } from '../support/processes';
import { scratchFolder } from '../support/scratch';
import { servedApp } from '../support/served';

const scratch = scratchFolder();
const UNOPENED = scratch.write('unopened', '{"no": 1}');
const FLAGS = ['--format', 'GREY', '--size', '4x2'];
const [DUMP, CHOSEN_LINK, FOLDER] = [0, 1, 2];
const PATIENCE = { timeout: 30_000 };

/** In one step, so that the name is never absent. */
function relink(name: string, target: string) {
  symlinkSync(target, scratch.path('new-link'));
  renameSync(scratch.path('new-link'), scratch.path(name));
}

describe.skipIf(lacks('compiler'))('the server', () => {
  let app: Awaited<ReturnType<typeof servedApp>>;
  const source = async (id: number) => (await app.state()).sources[id];
  beforeAll(async () => {
    mkdirSync(scratch.path('frames'));
    for (const name of ['dump', 'elsewhere', 'frames/1.bin', 'frames/2.bin']) scratch.write(name, 'abcdefgh');
    relink('chosen', 'elsewhere');
    relink('frames/3.bin', '1.bin');
    relink('frames/4.bin', UNOPENED);
    const sources = ['dump', 'chosen', 'frames'].map(scratch.path);
    app = await servedApp([...sources, ...FLAGS], { STRIDESCOPE_CONFIG_DIR: scratch.path('config') });
  });
  afterAll(() => app.stop());

  it('follows a link that the user named, or that stays in an opened folder', async () => {
    expect([(await app.read(CHOSEN_LINK)).text, (await app.read(FOLDER, 2)).text]).toEqual([
      'abcdefgh',
      'abcdefgh',
    ]);
  });

  it('leaves out a link out of an opened folder, which a command follows', async () => {
    expect((await app.read(FOLDER, 3)).status).toBe(422);
    expect((await source(FOLDER)).notes).toEqual([expect.stringContaining('1 link such as 4.bin')]);
    expect(stridescopeJson(['layout', scratch.path('frames'), ...FLAGS]).frames).toBe(4);
  });

  it.each([
    ['a file', UNOPENED],
    ['nothing yet', scratch.path('absent')],
  ])('saves no sidecar through a link to %s', async (_, target) => {
    relink('dump.layout.json', target);
    const layout = { format: 'GREY', width: 4, height: 2 };
    expect((await app.command('saveSidecar', { source: DUMP, layout })).text).toContain('it is a link');
    expect([readFileSync(UNOPENED, 'utf8'), existsSync(scratch.path('absent'))]).toEqual([
      '{"no": 1}',
      false,
    ]);
  });

  it("does not follow a link that takes a frame's place", async () => {
    relink('frames/2.bin', UNOPENED);
    expect((await app.read(FOLDER, 1)).text).not.toContain('"no"');
  });

  it("does not follow a link that takes a file's place, even with a new helper", async () => {
    for (const name of ['dump', 'chosen']) relink(name, UNOPENED);
    for (const id of [DUMP, CHOSEN_LINK]) {
      await expect.poll(async () => (await source(id)).trouble, PATIENCE).toContain('which was not opened');
      expect((await app.read(id)).text).toBe('abcdefgh');
    }
    for (const helper of childrenOf(app.child.pid)) process.kill(helper, 'SIGKILL');
    await expect.poll(async () => (await app.read(DUMP)).text, PATIENCE).toContain('which was not opened');
  });
});
