import { Helper } from '../../main/helper/client';
import type { Link } from '../../main/helper/link';

/** A client with no process behind it. The test hears its commands, and speaks and ends for the helper. */
export function helperOnFakeLink(hear: (command: Uint8Array) => void = () => {}) {
  let receive: (chunk: Buffer) => void;
  let end: (how: string) => void;
  const link = {
    ended: new Promise((resolve) => (end = resolve)),
    handOver: (to) => (receive = to),
    send: hear,
    kill() {},
    keepProcessAlive() {},
  };
  return {
    helper: new Helper(link as unknown as Link),
    say: (bytes: Uint8Array) => receive(Buffer.from(bytes)),
    exit: () => end('exit status 0'),
  };
}
