import { execFileSync } from 'node:child_process';
import { expect, it, vi } from 'vitest';
import { scratchFolder } from '../../test/support/scratch';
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
  await expect(workspace.openSource({ location: scratch.write('my dump', '') })).rejects.toThrow(
    '"my dump" is empty',
  );
  await workspace.closeAll();
});
