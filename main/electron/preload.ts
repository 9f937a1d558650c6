import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { IPC, type DesktopBridge } from '../../app/protocol/desktop';

const bridge: DesktopBridge<Parameters<typeof webUtils.getPathForFile>[0]> = {
  onAction(listener) {
    ipcRenderer.on(IPC.action, (_, action) => listener(action));
  },
  openDropped(files) {
    // A file that the page made up has no path.
    ipcRenderer.send(IPC.dropped, files.map((file) => webUtils.getPathForFile(file)).filter(Boolean));
  },
};

contextBridge.exposeInMainWorld('desktop', bridge);
