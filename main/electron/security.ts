import { ipcMain, type BrowserWindow } from 'electron';

/** Confines a window to its own page: no navigation, no new windows, and no permission but to copy. */
export function confine({ webContents }: BrowserWindow): void {
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.on('will-attach-webview', (event) => event.preventDefault());
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));

  const { session } = webContents;
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.setPermissionRequestHandler((_, permission, answer) => answer(isAllowed(permission)));
  session.setPermissionCheckHandler((_, permission) => isAllowed(permission));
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
