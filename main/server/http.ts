import type { IncomingMessage, ServerResponse } from 'node:http';
import { InputError, messageOf } from '../../app/input-error';

const MAX_JSON_BYTES = 64 * 1024;

export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    length += chunk.length;
    if (length > MAX_JSON_BYTES) throw new HttpError(413, `the request is over ${MAX_JSON_BYTES} bytes`);
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new HttpError(400, 'the request is not JSON');
  }
}

export function sendJson(response: ServerResponse, value: unknown, status = 200): void {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(value ?? null));
}

export function sendError(response: ServerResponse, error: unknown): void {
  if (response.headersSent) return void response.destroy();
  const status = error instanceof HttpError ? error.status : error instanceof InputError ? 422 : 500;
  // The rest of a refused request is never read, so its connection cannot be used again.
  if (error instanceof HttpError) response.setHeader('connection', 'close');
  sendJson(response, { error: messageOf(error) }, status);
}

/** Starts a response that stays open. */
export function beginStream(response: ServerResponse, headers: Record<string, string> = {}): void {
  response.writeHead(200, { 'content-type': 'application/octet-stream', ...headers }).flushHeaders();
}
