/** Keeps other users of this machine, and web pages in any browser on it, away from the loopback port. */
import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { TOKEN_HEADER } from '../../app/protocol/routes';
import { HttpError } from './http';

// Any port will do, since `ssh -L` may forward from another one. A rebound DNS name never matches.
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/;

export const SECURITY_HEADERS = {
  'content-security-policy': [
    "default-src 'none'",
    "script-src 'self' 'wasm-unsafe-eval'",
    "style-src 'self'",
    "font-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    "worker-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
  // These two also unlock SharedArrayBuffer, which lets the page and its workers read one copy of a frame.
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-store',
};

export function refuseForeign({ headers: { host = '', origin } }: IncomingMessage): void {
  if (!LOOPBACK_HOST.test(host)) throw new HttpError(403, 'the Host is not this machine');
  if (origin !== undefined && origin !== `http://${host}`)
    throw new HttpError(403, 'the Origin is not this page');
}

export function refuseWithoutToken(request: IncomingMessage, token: string): void {
  const [given, wanted] = [Buffer.from(String(request.headers[TOKEN_HEADER] ?? '')), Buffer.from(token)];
  if (given.length !== wanted.length || !timingSafeEqual(given, wanted))
    throw new HttpError(
      401,
      'the token is missing or wrong; open the whole address that Stridescope printed',
    );
}
