import { BrowserWindow, nativeTheme, screen } from 'electron';
import { builtFile } from '../installation';
import type { Workspace } from '../workspace/workspace';
import { confine } from './security';

export function createWindow(workspace: Workspace): BrowserWindow {
  workspace.observe(({ preferences }) => (nativeTheme.themeSource = preferences.theme ?? 'dark'));
  const { width = 1440, height = 900, maximised = false } = workspace.savedWindow ?? {};
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    title: 'Stridescope',
    width: Math.min(width, room.width),
    height: Math.min(height, room.height),
    minWidth: 960,
    minHeight: 560,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#212121' : '#f5f5f5',
    webPreferences: {
      preload: builtFile('preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  confine(window);
  if (maximised) window.maximize();
  window.on('close', () => {
    const { width, height } = window.getNormalBounds();
    workspace.changeSettings(() => ({ window: { width, height, maximised: window.isMaximized() } }));
  });
  return window;
}

export function raise(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.focus();
}

/** Loads the page, and again if it crashes. The workspace holds the sources and layouts, so nothing is lost. */
export async function showPage(window: BrowserWindow, url: string, workspace: Workspace): Promise<void> {
  const RELOADS = 5;
  let crashes = 0;
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit' || ++crashes > RELOADS) return;
    // The dead page's connection must be seen to close first, or the message would go to it.
    setTimeout(() => {
      workspace.report(`the window stopped (${reason}) and was restarted`);
      if (!window.isDestroyed()) void window.loadURL(url);
    }, 250);
  });
  await window.loadURL(url).catch((error) => {
    // Closing the window before it has loaded is no failure.
    if (!window.isDestroyed()) throw error;
  });
}
