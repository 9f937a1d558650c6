import { dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import type { DesktopHost } from '../server/host';

const OPEN_DIALOGS: Record<'files' | 'folder' | 'planes', OpenDialogOptions> = {
  files: { title: 'Open dumps', properties: ['openFile', 'multiSelections'] },
  folder: { title: 'Open a folder of numbered frames', properties: ['openDirectory'] },
  planes: { title: 'Choose the file of each plane', properties: ['openFile', 'multiSelections'] },
};

export function desktopHost(window: BrowserWindow): DesktopHost {
  return {
    async choosePaths(what) {
      return (await dialog.showOpenDialog(window, OPEN_DIALOGS[what])).filePaths;
    },
    async confirmRemote(location) {
      const detail = `${location}\n\nStridescope will run your ssh, and start a small helper there that reads cameras and files.`;
      const options = {
        message: 'Connect to this board?',
        detail,
        buttons: ['Connect', 'Cancel'],
        cancelId: 1,
      };
      return (await dialog.showMessageBox(window, { type: 'question', ...options })).response === 0;
    },
    async chooseOutput(defaultPath) {
      const { filePath } = await dialog.showSaveDialog(window, {
        title: 'Save',
        defaultPath,
        properties: ['showOverwriteConfirmation', 'createDirectory'],
      });
      return filePath || undefined;
    },
  };
}
