/**
 * Hands sources to the window that is already open. Unlike Electron's single-instance lock, this starts no second
 * Chromium, and tells the caller what could not be opened.
 *
 * The window greets with a line, the caller sends a line of requests, and the window answers with a line of problems.
 */
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { connect, createServer, type Server, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import * as z from 'zod';
import { InputError, messageOf } from '../../app/input-error';
import { parsePlace, STDIN_LOCATION } from '../../app/live/location';
import { layoutRequest } from '../../app/protocol/values';
import { DESCRIPTOR_PATH, withAbsolutePaths } from '../sources/absolute-paths';
import type { SourceRequest } from '../sources/source';
import { errorCode } from '../system-error';
import { windowSocket } from './window-socket';

const GREETING = 'stridescope-window 1';
/** A window that was suspended with Ctrl-Z never greets, and is left alone. */
const GREETING_MILLISECONDS = 5000;

const sourceRequests = z.array(
  z.object({
    location: z.string(),
    planeFiles: z.array(z.string()).optional(),
    layout: layoutRequest.optional(),
    layoutFile: z.string().optional(),
    align: z.string().optional(),
  }),
);

/** Resolves to what went wrong. */
export type Opener = (sources: readonly SourceRequest[]) => Promise<string[]>;

/** Whether a running window took them. With no sources, it only comes to the front. */
export async function handOver(sources: readonly SourceRequest[]): Promise<boolean> {
  const path = sources.some(needsOwnWindow) ? undefined : windowSocket();
  if (!path) return false;
  const socket = connect(path);
  const nextLine = lineReader(socket);
  const patience = setTimeout(() => socket.destroy(), GREETING_MILLISECONDS);
  try {
    if ((await nextLine()) !== GREETING) return false;
    clearTimeout(patience);
    socket.write(`${JSON.stringify(sources.map(withAbsolutePaths))}\n`);
    const answer = await nextLine();
    if (answer === undefined) return false;
    const problems = z.array(z.string()).parse(JSON.parse(answer));
    if (problems.length > 0) throw new InputError(problems.join('; '));
    return true;
  } finally {
    clearTimeout(patience);
    socket.destroy();
  }
}

/** Makes this the window that sources are handed to, unless another is. Closing the server gives that up. */
export async function receiveSources(open: Opener): Promise<Server | undefined> {
  const path = windowSocket();
  if (!path) return undefined;
  const server = createServer((socket) => void answer(socket, open));
  const listen = (): Promise<Server | undefined> =>
    once(server.listen(path), 'listening').then(
      () => server,
      () => undefined,
    );
  if (await listen()) return server;
  if (!(await isAbandoned(path))) return undefined;
  rmSync(path, { force: true });
  return listen();
}

/** Stdin, or the likes of `<(v4l2-ctl -V)`. */
export function readsCallersPipe(source: SourceRequest): boolean {
  return pathsOf(source).some((path) => path === STDIN_LOCATION || DESCRIPTOR_PATH.test(path));
}

/** Pipes cannot be handed over, and a --via command runs only in the process whose command line gave it. */
function needsOwnWindow(source: SourceRequest): boolean {
  return readsCallersPipe(source) || pathsOf(source).some((path) => parsePlace(path).machine.kind === 'via');
}

function pathsOf({ location, planeFiles = [], layoutFile }: SourceRequest): string[] {
  return [location, ...planeFiles, ...(layoutFile === undefined ? [] : [layoutFile])];
}

async function answer(socket: Socket, open: Opener): Promise<void> {
  const nextLine = lineReader(socket);
  socket.write(`${GREETING}\n`);
  const line = await nextLine();
  if (line === undefined) return;
  const openAll = async (): Promise<string[]> => open(sourceRequests.parse(JSON.parse(line)));
  socket.end(`${JSON.stringify(await openAll().catch((error) => [messageOf(error)]))}\n`);
}

/** Gives undefined once the socket has closed, however that came about. */
function lineReader(socket: Socket): () => Promise<string | undefined> {
  const lines = createInterface({ input: socket }).on('error', () => {});
  socket.on('error', () => {}).on('close', () => lines.close());
  const iterator = lines[Symbol.asyncIterator]();
  return () =>
    iterator.next().then(
      ({ value }) => value,
      () => undefined,
    );
}

/** A window that was killed leaves its socket behind. */
async function isAbandoned(path: string): Promise<boolean> {
  const socket = connect(path);
  const failure = await once(socket, 'connect').then(() => undefined, errorCode);
  socket.destroy();
  return failure === 'ECONNREFUSED';
}
