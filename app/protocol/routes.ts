/** The loopback server's routes. They are private to the window and may change in any release. */
export const ROUTES = {
  /** POST a command as JSON. */
  command: '/api/command',
  /** GET one long response of events. */
  events: '/api/events',
  /** GET one long response that carries the bytes of every frame asked for on it. */
  frames: '/api/frames',
  /** GET a range of an open file. */
  bytes: '/api/bytes',
  /** POST a file that was opened in a browser, which cannot tell its path. */
  upload: '/api/upload',
  /** GET, once, a file that was exported for a browser to save. */
  download: '/api/download',
} as const;

export const TOKEN_HEADER = 'x-stridescope-token';
/** Names a frame stream in the response that opens it. */
export const STREAM_HEADER = 'x-stridescope-stream';

export const MAX_RANGE_BYTES = 32 * 2 ** 20;
export const MAX_UPLOAD_BYTES = 4 * 2 ** 30;
