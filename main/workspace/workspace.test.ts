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
