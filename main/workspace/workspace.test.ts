import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { scratchFolder } from '../../test/support/scratch';
import { nearestFolder } from './nearest-folder';
import { Workspace } from './workspace';

const scratch = scratchFolder();

it('opens a stream once when it is asked for twice at the same moment', async () => {
  vi.stubEnv('STRIDESCOPE_CONFIG_DIR', scratch.path('config'));
  const location = scratch.path('pipe');
  execFileSync('mkfifo', [location]);
  const workspace = new Workspace();
  await Promise.all([workspace.openSource({ location }), workspace.openSource({ location })]);
  expect(workspace.state.sources.map(({ location }) => location)).toEqual([location]);
  await workspace.closeAll();
});

it('quotes the name of a file that cannot be opened, so that it keeps its spelling', async () => {
  vi.stubEnv('STRIDESCOPE_CONFIG_DIR', scratch.path('config'));
  const workspace = new Workspace();
  await expect(workspace.openSource({ location: scratch.write('my dump', 'P2 1 1 255 x') })).rejects.toThrow(
    '"my dump" holds "x"',
  );
  await workspace.closeAll();
});

it('looks for the next dump beside the one on show, or the last one', async () => {
  vi.stubEnv('STRIDESCOPE_CONFIG_DIR', scratch.path('unused config'));
  const workspace = new Workspace();
  expect(nearestFolder(workspace.state)).toBe(process.cwd());
  for (const folder of ['first', 'second']) {
    mkdirSync(scratch.path(folder));
    await workspace.openSource({ location: scratch.write(`${folder}/dump`, 'bytes') });
  }
  workspace.activate(workspace.state.sources[0].id);
  expect(nearestFolder(workspace.state)).toBe(scratch.path('first'));
  await workspace.openSource({ location: 'pattern:' });
  expect(nearestFolder(workspace.state)).toBe(scratch.path('second'));
  await workspace.closeAll();
});
