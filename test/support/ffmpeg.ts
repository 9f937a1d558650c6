import { execFileSync } from 'node:child_process';

/** Runs FFmpeg with words split at spaces, and gives its stdout. */
export function ffmpeg(words: string, input?: Uint8Array): Buffer {
  return execFileSync('ffmpeg', ['-v', 'error', '-y', ...words.split(' ').filter(Boolean)], {
    input,
    maxBuffer: 2 ** 28,
  });
}
