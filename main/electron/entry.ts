/** Electron's main process: one window on the loopback server. */
import { app, BrowserWindow } from 'electron';
import { resolve } from 'node:path';
import * as z from 'zod';
import { messageOf } from '../../app/input-error';
import { PATTERN_LOCATION } from '../../app/pattern/generator';
import { IPC } from '../../app/protocol/desktop';
import { note } from '../cli/terminal';
import { IS_PACKAGED } from '../installation';
import { handOver, receiveSources } from '../launch/running-window';
import { parseWindowArguments } from '../launch/window-arguments';
import { startServer } from '../server/server';
import { settingsFolder } from '../settings/settings';
import type { SourceRequest } from '../sources/source';
import { Workspace } from '../workspace/workspace';
import { adoptPageIcon, matchMenuBarToTheme } from './appearance';
import { desktopHost } from './dialogs';
import { quitWithLauncher, tellLauncherReady } from './launcher';
import { installMenu } from './menu';
import { onPageMessage, stayOffTheNetwork } from './security';
import { createWindow, raise, showPage } from './window';

async function run(): Promise<void> {
  const workspace = new Workspace();
  matchMenuBarToTheme(workspace);
  const sources = parseWindowArguments(ownArguments());
  // macOS names files by this event. Those of a launch come before the app is ready.
  let asksForFile = sources.length > 0;
  app.on('open-file', (event, location) => {
    event.preventDefault();
    asksForFile = true;
    void showInFront(workspace, [{ location }]);
  });
  const receiver = await receiveSources((more) => showInFront(workspace, more));
  beforeQuitting(() => (receiver?.close(), workspace.closeAll()));
  if (!receiver && (await handOver(sources))) return app.quit();

  const opening = workspace.openEach(sources);
  await app.whenReady();
  if (!asksForFile) await workspace.openEach([{ location: PATTERN_LOCATION }]);
  await Promise.all([opening, showWindow(workspace)]);
  tellLauncherReady();
}

async function showWindow(workspace: Workspace): Promise<void> {
  const window = createWindow(workspace);
  const server = await startServer(workspace, { host: desktopHost(window, workspace) });
  window.on('closed', () => server.close());
  installMenu(window, workspace);
  onPageMessage(window, server.origin, IPC.dropped, (message) => {
    const paths = z.array(z.string()).safeParse(message).data ?? [];
    void workspace.openEach(paths.map((location) => ({ location })));
  });
  await showPage(window, server.url, workspace);
  // It fails only if the window has gone.
  adoptPageIcon(window).catch(() => {});
}

/** Each problem is shown in the window too, since the caller may be a file manager. */
async function showInFront(workspace: Workspace, sources: readonly SourceRequest[]): Promise<string[]> {
  BrowserWindow.getAllWindows().forEach(raise);
  const problems: string[] = [];
  for (const source of sources)
    await workspace.openSource(source).catch((error) => problems.push(messageOf(error)));
  for (const problem of problems) workspace.report(problem);
  return problems;
}

/** Holds back every way of quitting (the last window, the menu, a signal) until recordings and helpers are closed. */
function beforeQuitting(finish: () => Promise<void>): void {
  app.once('will-quit', (event) => {
    event.preventDefault();
    void finish().finally(() => app.exit(0));
  });
}

/** Outside a package, the first word that is no switch is this script. */
function ownArguments(): string[] {
  const words = process.argv.slice(1);
  return IS_PACKAGED ? words : words.slice(words.findIndex((word) => !word.startsWith('-')) + 1);
}

app.setName('Stridescope');
app.setPath('userData', resolve(settingsFolder(), 'chromium'));
stayOffTheNetwork();
quitWithLauncher();
run().catch((error) => {
  note(messageOf(error));
  app.exit(2);
});
