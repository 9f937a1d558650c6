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
    async chooseOutput(defaultPath) {
      const { filePath } = await dialog.showSaveDialog(window, {
        title: 'Export',
        defaultPath,
        properties: ['showOverwriteConfirmation', 'createDirectory'],
      });
      return filePath || undefined;
    },
  };
}
