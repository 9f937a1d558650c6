/** The parts of the window that the system draws: its menu bar and its icon. */
import { nativeImage, type BrowserWindow } from 'electron';
import type { Workspace } from '../workspace/workspace';

/** Call before the app is ready. On Linux, GTK colours the menu bar, and reads its theme only as it starts. */
export function matchMenuBarToTheme(workspace: Workspace): void {
  if (process.platform === 'linux' && workspace.state.preferences.theme !== 'light')
    process.env.GTK_THEME ??= 'Adwaita:dark';
}

const DRAW_ICON = `(async () => {
  const image = Object.assign(new Image(), { src: 'icon.svg' });
  const canvas = Object.assign(document.createElement('canvas'), { width: 128, height: 128 });
  await image.decode();
  canvas.getContext('2d').drawImage(image, 0, 0, 128, 128);
  return canvas.toDataURL();
})()`;

/** For a window that no desktop entry gives an icon. Electron reads no SVG, so the page draws it. */
export async function adoptPageIcon(window: BrowserWindow): Promise<void> {
  if (process.platform === 'darwin') return;
  const drawn: string = await window.webContents.executeJavaScript(DRAW_ICON);
  window.setIcon(nativeImage.createFromDataURL(drawn));
}
