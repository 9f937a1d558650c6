import { spawn, type ChildProcessByStdio } from 'node:child_process';
import type { Socket } from 'node:net';
import type { Readable, Writable } from 'node:stream';
import { setTimeout as delay } from 'node:timers/promises';
import { bulkChannel } from './bulk-channel';

type Child = ChildProcessByStdio<Writable, Readable | null, Readable>;

const KEPT_TEXT = 4096;
const GRACE_MILLISECONDS = 2000;

/** A child process that is the helper, or that carries its stdio. It speaks lines of text until `handOver`. */
export class Link {
  /** How it ended, with its last words on stderr. Never rejects. */
  readonly ended: Promise<string>;
  private heard = '';
  private complaints = '';
  private killedFor?: string;
  private isOver = false;
  private wake = (): void => {};
  private receive = (chunk: Buffer): void => {
    this.heard = this.heard.slice(-KEPT_TEXT) + chunk.toString('latin1');
    this.wake();
  };

  static async start(
    program: string,
    args: readonly string[],
    options: { shell?: boolean } = {},
  ): Promise<Link> {
    const receive = (chunk: Buffer): void => link.receive(chunk);
    // The quick channel needs a folder to write in. A full or read-only disk must not stop a camera.
    const channel = await bulkChannel(receive).catch(() => undefined);
    const child = spawn(program, args, {
      ...options,
      stdio: ['pipe', channel?.far ?? 'pipe', 'pipe'],
      windowsHide: true,
    }) as Child;
    channel?.far.destroy();
    const link: Link = new Link(
      program,
      child,
      channel?.near ?? (child.stdout?.on('data', receive) as Socket),
    );
    return link;
  }

  private constructor(
    program: string,
    private readonly child: Child,
    private readonly output: Socket,
  ) {
    const drained = new Promise((resolve) => output.on('close', resolve).on('error', () => {}));
    child.stdin.on('error', () => {});
    child.stderr.on(
      'data',
      (chunk: Buffer) => (this.complaints = (this.complaints + chunk).slice(-KEPT_TEXT)),
    );
    this.ended = new Promise<string>((resolve) => {
      child.on('error', (error) => resolve(`${program} could not be run: ${error.message}`));
      child.on('close', () => drained.then(() => resolve(this.describeEnd())));
      // A connection that ssh leaves in the background keeps the pipes open.
      child.on('exit', () => setTimeout(() => resolve(this.describeEnd()), 250).unref());
    }).finally(() => {
      this.isOver = true;
      for (const pipe of [child.stdin, output, child.stderr]) pipe.destroy();
      this.wake();
    });
  }

  /** The last lines on stderr, as one. */
  get lastWords(): string {
    return this.complaints
      .trim()
      .split(/\s*\n\s*/)
      .slice(-3)
      .join('; ');
  }

  send(data: string | Uint8Array): void {
    this.child.stdin.write(data);
  }

  /** The next line that starts with "stridescope-". A login's banner and the like are passed over. */
  async nextLine(timeoutSeconds: number): Promise<string> {
    const timer = setTimeout(() => this.kill(`no answer in ${timeoutSeconds} s`), 1000 * timeoutSeconds);
    try {
      for (;;) {
        const match = /^(stridescope-[^\n]*)\n/m.exec(this.heard);
        if (match) {
          this.heard = this.heard.slice(match.index + match[0].length);
          return match[1];
        }
        if (this.isOver) throw new Error(await this.ended);
        await new Promise<void>((resolve) => (this.wake = resolve));
      }
    } finally {
      clearTimeout(timer);
    }
  }

  /** All further output goes to `receive`, in a buffer that is used again. The helper says nothing after its greeting until it is asked. */
  handOver(receive: (chunk: Buffer) => void): void {
    this.receive = receive;
  }

  /** An idle link need not keep this process running: the helper leaves when its stdin closes. */
  keepProcessAlive(keep: boolean): void {
    const { child, output } = this;
    if (this.isOver) return;
    for (const part of [child, ...([child.stdin, output, child.stderr] as Socket[])])
      if (keep) part.ref();
      else part.unref();
  }

  kill(reason: string): void {
    this.killedFor ??= reason;
    this.child.stdin.destroy();
    this.child.kill('SIGKILL');
  }

  /** Resolves when the process has gone, and so has let go of its device. */
  async close(): Promise<void> {
    this.keepProcessAlive(true);
    this.child.stdin.end();
    await Promise.race([this.ended, delay(GRACE_MILLISECONDS, undefined, { ref: false })]);
    if (!this.isOver) this.kill('it was closed');
  }

  private describeEnd(): string {
    const { exitCode, signalCode } = this.child;
    return (
      this.killedFor ??
      (this.lastWords || (signalCode ? `killed by ${signalCode}` : `exit status ${exitCode}`))
    );
  }
}
