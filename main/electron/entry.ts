/** Electron's main process: one window on the loopback server. */
import { app } from 'electron';
import { join } from 'node:path';
import * as z from 'zod';
import { messageOf } from '../../app/input-error';
import { IPC } from '../../app/protocol/desktop';
import { note } from '../cli/terminal';
import { parseWindowArguments, WINDOW_READY } from '../launch/window-arguments';
import { startServer } from '../server/server';
import { settingsFolder } from '../settings/settings';
import { Workspace } from '../workspace/workspace';
import { desktopHost } from './dialogs';
import { installMenu } from './menu';
import { onPageMessage } from './security';
import { createWindow, showPage } from './window';

async function run(): Promise<void> {
  const workspace = new Workspace();
  const opening = workspace.openEach(parseWindowArguments(process.argv));
  await app.whenReady();
  const window = createWindow(workspace);
  const server = await startServer(workspace, { host: desktopHost(window) });
  installMenu(window, workspace);
  onPageMessage(window, server.origin, IPC.dropped, (message) => {
    const paths = z.array(z.string()).safeParse(message).data ?? [];
    void workspace.openEach(paths.map((location) => ({ location })));
  });
  app.on('window-all-closed', () => {
    server.close();
    void workspace.closeAll().finally(() => app.quit());
  });
  app.on('will-quit', () => server.close());
  await Promise.all([opening, showPage(window, server.url, workspace)]);
  if (process.env.STRIDESCOPE_LAUNCHER) process.stdout.write(`${WINDOW_READY}\n`);
}

app.setName('Stridescope');
app.setPath('userData', join(settingsFolder(), 'chromium'));
run().catch((error) => {
  note(messageOf(error));
  app.exit(2);
});
