import { spawn } from 'node:child_process';
import { note } from '../cli/terminal';
import { builtFile, IS_PACKAGED } from '../installation';
import { STOP_SIGNALS } from '../interruption';

export type WindowOutcome = { readonly status: number } | { readonly unavailable: string };

/** Runs the window until it is closed. If it dies before its page is up, says why. */
export function runWindow(executable: string, args: readonly string[]): Promise<WindowOutcome> {
  // Chromium refuses to start as root with its sandbox. Everyone else keeps it.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const script = IS_PACKAGED ? [] : [builtFile('electron.cjs')];
  // The other end of the channel is main/electron/launcher.ts.
  const child = spawn(executable, [...switches, ...script, '--', ...args], {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined, STRIDESCOPE_LAUNCHER: '1' },
    stdio: ['inherit', 'ignore', 'pipe', 'ipc'],
  });
  let ready = false;
  let stopped = false;
  let log = '';
  child.once('message', () => (ready = true));
  // Chromium's log is mostly harmless noise about D-Bus and the GPU.
  child.stderr?.on('data', (text) => {
    log = (log + text).slice(-8192);
    if (process.env.STRIDESCOPE_DEBUG) process.stderr.write(text);
  });
  for (const signal of STOP_SIGNALS)
    process.once(signal, () => {
      stopped = true;
      child.kill('SIGTERM');
    });

  return new Promise((resolve) => {
    child.on('error', (error) => resolve({ unavailable: `Electron did not start (${error.message})` }));
    child.on('close', (status, signal) => {
      if (stopped || status === 0) resolve({ status: 0 });
      else if (ready) {
        note(`the window stopped unexpectedly (${signal ?? `status ${status}`})`);
        resolve({ status: 2 });
      } else
        resolve({ unavailable: `Electron did not start (${reasonIn(log) ?? signal ?? `status ${status}`})` });
    });
  });
}

function reasonIn(log: string): string | undefined {
  const lines = log.split('\n').filter(Boolean);
  const line = lines.find((each) => /FATAL|X server|shared librar|^stridescope:/.test(each)) ?? lines.at(-1);
  return line?.replace(/^\[.*?\] */, '').trim();
}
