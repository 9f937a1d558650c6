/* eslint-disable @typescript-eslint/no-require-imports -- Electron loads this file as CommonJS */
/**
 * Electron's main process for the window benchmark. It runs the app, or an empty window, and evaluates what arrives
 * on its IPC channel. Playwright is not used, since its network inspection costs more than drawing a frame does.
 */
const { app, BrowserWindow, dialog } = require('electron');

const { BENCH_APP, BENCH_OUTPUT, STRIDESCOPE_CONFIG_DIR } = process.env;
const loaded = new Promise((resolve) =>
  app.once('web-contents-created', (_, contents) => contents.once('dom-ready', () => resolve(contents))),
);

process.on('message', async (code) => {
  const answer = await (await loaded).executeJavaScript(code).then(
    (value) => ({ value }),
    (error) => ({ error: String(error) }),
  );
  process.send(answer);
});
dialog.showSaveDialog = async () => ({ filePath: BENCH_OUTPUT });

if (BENCH_APP) require(BENCH_APP);
else {
  app.setPath('userData', STRIDESCOPE_CONFIG_DIR);
  app.whenReady().then(() => new BrowserWindow({ width: 1440, height: 900 }).loadURL('data:text/html,empty'));
}
