import { once } from 'node:events';
import { resolveLayout } from '../../app/layout/resolve';
import { isRemoteLocation } from '../../app/live/location';
import { closeDump } from '../../app/storage/dump';
import { note, print } from '../cli/terminal';
import { STOP_SIGNALS } from '../interruption';
import { liveKindOf } from '../live/live-location';
import { startServer } from '../server/server';
import { openSource } from '../sources/open-source';
import type { SourceRequest } from '../sources/source';
import { Workspace } from '../workspace/workspace';
import { runWindow } from './electron-process';
import { handOver, readsCallersPipe } from './running-window';
import { findRuntime } from './runtime';

/** Uses the running window or opens one, or failing that says why and serves the same page to a browser. */
export async function openWindow(sources: readonly SourceRequest[], args: readonly string[]): Promise<void> {
  await vet(sources.filter((source) => !readsCallersPipe(source)));
  if (await handOver(args.length > 0 ? sources : [])) return note('shown in the window that is already open');
  const runtime = findRuntime();
  const outcome = 'executable' in runtime ? await runWindow(runtime.executable, args) : runtime;
  if ('status' in outcome) {
    process.exitCode = outcome.status;
    return;
  }
  note(`${outcome.unavailable}, so open this address in a browser; Ctrl-C stops it`);
  await serveUntilStopped(sources, 0);
}

export async function serve(sources: readonly SourceRequest[], port: number): Promise<void> {
  await vet(sources);
  await serveUntilStopped(sources, port);
}

async function serveUntilStopped(sources: readonly SourceRequest[], port: number): Promise<void> {
  const workspace = new Workspace();
  try {
    for (const source of sources) await workspace.openSource(source);
    const server = await startServer(workspace, { port });
    const stopped = Promise.race(STOP_SIGNALS.map((signal) => once(process, signal)));
    print(server.url);
    await stopped;
    server.close();
  } finally {
    await workspace.closeAll();
  }
}

/** A mistake on the command line belongs in the terminal, before any window. An incomplete layout is no mistake. */
async function vet(sources: readonly SourceRequest[]): Promise<void> {
  // Looking at a pipe would use it up, and at a board would connect twice.
  for (const request of sources.filter(
    ({ location }) => !liveKindOf(location) && !isRemoteLocation(location),
  )) {
    const { dump, layout, notes } = await openSource({ ...request, detect: false });
    await closeDump(dump);
    notes.forEach(note);
    if (layout.format !== undefined && layout.width !== undefined) resolveLayout(layout);
  }
}
