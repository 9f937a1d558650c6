/** The command line that started this process, if one did: see main/launch/electron-process.ts. */
import { app } from 'electron';

const HAS_LAUNCHER = Boolean(process.env.STRIDESCOPE_LAUNCHER);

/** The channel closes however the launcher ends, even by SIGKILL. */
export function quitWithLauncher(): void {
  if (!HAS_LAUNCHER) return;
  process.stderr.on('error', () => {});
  process.once('disconnect', () => app.quit());
}

/** From now on, a failure is no reason to fall back to a browser. */
export function tellLauncherReady(): void {
  if (HAS_LAUNCHER && process.connected) process.send?.('ready');
}
