import { dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import type { DesktopHost } from '../server/host';
import { nearestFolder } from '../workspace/nearest-folder';
import type { Workspace } from '../workspace/workspace';

const OPEN_DIALOGS: Record<'files' | 'folder' | 'planes', OpenDialogOptions> = {
  files: { title: 'Open dumps', properties: ['openFile', 'multiSelections'] },
  folder: { title: 'Open a folder of numbered frames', properties: ['openDirectory'] },
  planes: { title: 'Choose the file of each plane', properties: ['openFile', 'multiSelections'] },
};

export function desktopHost(window: BrowserWindow, workspace: Workspace): DesktopHost {
  return {
    async choosePaths(what) {
      const options = { ...OPEN_DIALOGS[what], defaultPath: nearestFolder(workspace.state) };
      return (await dialog.showOpenDialog(window, options)).filePaths;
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
