import { app, ipcMain, type BrowserWindow } from 'electron';

/** Leaves Chromium no address but our own server's, and no proxy to show the token to. Call before it is ready. */
export function stayOffTheNetwork(): void {
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND, EXCLUDE 127.0.0.1');
  app.commandLine.appendSwitch('no-proxy-server');
}

/** Confines a window to its own page: no navigation, no new windows, no downloads, and no permission but to copy. */
export function confine({ webContents }: BrowserWindow): void {
  webContents.on('will-frame-navigate', (event) => event.preventDefault());
  webContents.on('will-attach-webview', (event) => event.preventDefault());
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));

  const { session } = webContents;
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.setPermissionRequestHandler((_, permission, answer) => answer(isAllowed(permission)));
  session.setPermissionCheckHandler((_, permission) => isAllowed(permission));
  session.on('will-download', (event) => event.preventDefault());
  // Its dictionaries would be downloaded.
  session.setSpellCheckerLanguages([]);
  session.setSpellCheckerEnabled(false);
}

/** The one door for IPC from the page. Only the window's own top frame gets through. */
export function onPageMessage(
  { webContents }: BrowserWindow,
  origin: string,
  channel: string,
  listener: (message: unknown) => void,
): void {
  ipcMain.on(channel, (event, message: unknown) => {
    if (event.senderFrame === webContents.mainFrame && event.senderFrame.origin === origin) listener(message);
  });
}
