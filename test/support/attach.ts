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

/**
 * Node's inspector runs a call in the middle of whatever the main process is doing, and holds a finished call's
 * answer only weakly until that is over: a garbage collection loses it. So each call waits for a turn of its own.
 */
function inTurnOfItsOwn(evaluate) {
  const run = (electron, [source, argument]) =>
    new Promise((resolve) => setImmediate(resolve)).then(() => (0, eval)(`(${source})`)(electron, argument));
  return (call, argument) => evaluate(run, [String(call), argument]);
}

export async function launchAttached(options: Parameters<typeof _electron.launch>[0]) {
  const electron = await attached((timeout) => _electron.launch({ ...options, timeout }));
  electron.evaluate = inTurnOfItsOwn(electron.evaluate.bind(electron));
  return electron;
}

export const attachTo = (port: number) =>
  attached((timeout) => chromium.connectOverCDP(`http://127.0.0.1:${port}`, { timeout }));
