import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import * as z from 'zod';
import { MAX_RANGE_BYTES, ROUTES } from '../../app/protocol/routes';
import { readRange } from '../../app/storage/byte-source';
import { explainSystemError } from '../system-error';
import type { Workspace } from '../workspace/workspace';
import { FrameStreams } from './frame-streams';
import { refuseForeign, refuseWithoutToken, SECURITY_HEADERS } from './guard';
import { createHandlers, runCommand, validate } from './handlers';
import type { DesktopHost } from './host';
import { beginStream, HttpError, readJson, sendError, sendJson } from './http';
import { sendPageFile } from './page-files';
import { Transfers } from './transfers';

interface RunningServer {
  readonly origin: string;
  /** The page's address. The token is in its fragment, which a browser never sends. */
  readonly url: string;
  close(): void;
}

type Route = (request: IncomingMessage, response: ServerResponse, query: URLSearchParams) => unknown;

const queryCount = z.coerce.number().int().nonnegative();
const rangeQuery = z.object({
  source: queryCount,
  file: queryCount,
  offset: queryCount,
  length: queryCount.max(MAX_RANGE_BYTES),
});

export async function startServer(
  workspace: Workspace,
  { port = 0, host }: { port?: number; host?: DesktopHost },
): Promise<RunningServer> {
  const token = randomBytes(24).toString('base64url');
  const transfers = new Transfers();
  const routes = createRoutes(workspace, transfers, host);
  // An upload may take longer than the default allows.
  const server = createServer({ requestTimeout: 0, headersTimeout: 60_000 }, (request, response) => {
    respond(routes, token, request, response).catch((error) => sendError(response, error));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error) => {
    throw explainSystemError(error, `listen on port ${port}`);
  });
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    origin,
    url: `${origin}/#token=${token}`,
    close() {
      server.close();
      server.closeAllConnections();
      transfers.removeAll();
    },
  };
}

async function respond(
  routes: Map<string, Route>,
  token: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
  refuseForeign(request);
  const [path, query] = (request.url ?? '').split('?', 2);
  if (request.method === 'GET' && !path.startsWith('/api/')) return sendPageFile(path, response);
  refuseWithoutToken(request, token);
  const route = routes.get(`${request.method} ${path}`);
  if (!route) throw new HttpError(404, 'there is no such route');
  await route(request, response, new URLSearchParams(query));
}

function createRoutes(workspace: Workspace, transfers: Transfers, host?: DesktopHost): Map<string, Route> {
  const streams = new FrameStreams();
  const handlers = createHandlers({ workspace, streams, transfers, host });
  const routes: Record<string, Route> = {
    [`POST ${ROUTES.command}`]: async (request, response) => {
      const abandoned = new AbortController();
      response.on('close', () => response.writableEnded || abandoned.abort());
      sendJson(response, await runCommand(handlers, await readJson(request), abandoned.signal));
    },
    [`GET ${ROUTES.download}`]: (_, response, query) =>
      transfers.send(validate(queryCount, query.get('id')), response),
    [`GET ${ROUTES.frames}`]: (_, response) => streams.open(response),
    [`GET ${ROUTES.events}`]: (_, response) => {
      beginStream(response);
      response.on(
        'close',
        workspace.subscribe((event) => response.write(`${JSON.stringify(event)}\n`)),
      );
    },
    [`GET ${ROUTES.bytes}`]: async (_, response, query) => {
      const { source, file, offset, length } = validate(rangeQuery, Object.fromEntries(query));
      const bytes = await readRange(workspace.dump(source).file(file), offset, length);
      response
        .writeHead(200, { 'content-type': 'application/octet-stream', 'content-length': bytes.length })
        .end(bytes);
    },
    [`POST ${ROUTES.upload}`]: async (request, response, query) => {
      const location = await transfers.receive(request, query.get('name') ?? '');
      await workspace.openCopy(location);
      sendJson(response, null);
    },
  };
  return new Map(Object.entries(routes));
}
