import { readdir, readFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { builtFile } from '../installation';
import { HttpError } from './http';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
  '.woff2': 'font/woff2',
  '.svg': 'image/svg+xml',
};

/** Serves the built page. A request is only ever matched against that folder's listing, never joined to a path. */
export async function sendPageFile(pathname: string, response: ServerResponse): Promise<void> {
  const wanted = pathname === '/' ? '/index.html' : pathname;
  const name = (await readdir(builtFile('page'))).find((entry) => `/${entry}` === wanted);
  const type = name && CONTENT_TYPES[extname(name)];
  if (!name || !type) throw new HttpError(404, 'there is no such page');
  const content = await readFile(builtFile('page', name));
  response.writeHead(200, { 'content-type': type }).end(content);
}
