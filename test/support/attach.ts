import { _electron, chromium } from 'playwright-core';

const ATTACH_MILLISECONDS = 25_000;

/** Now and then Playwright connects to a starting Electron and never finishes attaching. Only that is tried again. */
async function attached<T>(attempt: (timeout: number) => Promise<T>, tries = 3): Promise<T> {
  try {
    return await attempt(ATTACH_MILLISECONDS);
  } catch (error) {
    if (tries === 1 || error.name !== 'TimeoutError') throw error;
    console.warn('Playwright did not attach to Electron; trying again');
    return attached(attempt, tries - 1);
  }
}

export const launchAttached = (options: Parameters<typeof _electron.launch>[0]) =>
  attached((timeout) => _electron.launch({ ...options, timeout }));

export const attachTo = (port: number) =>
  attached((timeout) => chromium.connectOverCDP(`http://127.0.0.1:${port}`, { timeout }));
