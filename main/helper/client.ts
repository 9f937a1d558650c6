import { InputError, messageOf } from '../../app/input-error';
import type { FailedCall } from '../../app/live/fault';
import { CLIENT_MARK, encodeCommand, MessageReader, type Word } from './framing';
import type { Link } from './link';
import { EVENT, REPLY, RESULTS, type HelperEvent, type Result, type Verb } from './messages';

/** A helper that owes a reply and sends nothing at all for this long is stuck, most likely in a driver. */
const SILENCE_SECONDS = 60;
const MAX_WORD_LENGTH = 600_000;

/** A system call failed in the helper. `code` is the errno's name, as in Node's own errors. */
export class CallError extends Error implements FailedCall {
  readonly call: string;
  readonly code: string;

  constructor({ call, code }: FailedCall) {
    super(`${call} gave ${code}`);
    this.call = call;
    this.code = code;
  }
}

export class HelperGone extends Error {
  constructor(readonly how: string) {
    super(`the helper stopped (${how})`);
  }
}

interface Pending {
  readonly room?: Uint8Array;
  readonly accept: (result: unknown, payload: Uint8Array) => void;
  readonly reject: (error: Error) => void;
}

/** Talks to a helper that has sent its greeting. Every request settles, whatever becomes of the helper. */
export class Helper {
  /** Setting this also keeps the process running while the helper does. */
  onEvent?: (event: HelperEvent, payload: Uint8Array) => void;
  /** Gives the room that an event's payload is read into. */
  eventMemory?: (length: number) => Uint8Array;
  readonly gone: Promise<HelperGone>;
  private ending?: HelperGone;
  private readonly pending = new Map<number, Pending>();
  private nextId = 0;
  private watchdog?: NodeJS.Timeout;

  constructor(private readonly link: Link) {
    const reader = new MessageReader(
      (json, payload) => this.dispatch(json, payload),
      (json, length) => this.roomFor(json, length),
    );
    link.handOver((chunk) => {
      this.watchdog?.refresh();
      try {
        if (!this.ending) reader.push(chunk);
      } catch (error) {
        this.abandon(`it sent a malformed message: ${messageOf(error).replace(/\s+/g, ' ').slice(0, 200)}`);
      }
    });
    link.send(CLIENT_MARK);
    this.gone = link.ended.then((how) => this.end(how));
  }

  get isGone(): boolean {
    return this.ending !== undefined;
  }

  request<V extends Verb>(verb: V, ...words: Word[]): Promise<Result<V>> {
    return this.exchange(verb, words, (result) => result);
  }

  /** `use` runs the moment that the reply is read, before any event that follows it. The payload goes into `room`, if given. */
  exchange<V extends Verb, T>(
    verb: V,
    words: readonly Word[],
    use: (result: Result<V>, payload: Uint8Array) => T,
    room?: Uint8Array,
  ): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.ending) throw this.ending;
      if (!words.every(isSendable))
        throw new InputError('a name or value holds a zero byte, or is far too long');
      const id = this.nextId++;
      const accept: Pending['accept'] = (json, payload) => {
        const result = RESULTS[verb].parse(json) as Result<V>;
        try {
          resolve(use(result, payload));
        } catch (error) {
          reject(error);
        }
      };
      this.pending.set(id, { room, accept, reject });
      this.link.send(encodeCommand([id, verb, ...words]));
      this.pendingChanged();
    });
  }

  close(): Promise<void> {
    this.end('it was closed');
    return this.link.close();
  }

  private roomFor(json: unknown, length: number): Uint8Array | undefined {
    if (isEvent(json)) return length > 0 ? this.eventMemory?.(length) : undefined;
    const id = REPLY.safeParse(json).data?.id;
    return id === undefined ? undefined : this.pending.get(id)?.room;
  }

  private dispatch(json: unknown, payload: Uint8Array): void {
    if (isEvent(json)) {
      const event = EVENT.parse(json);
      return this.onEvent?.(event, payload);
    }
    const { id, result, failed } = REPLY.parse(json);
    const pending = this.pending.get(id);
    if (!pending) throw new Error(`reply ${id} answers nothing`);
    if (failed) pending.reject(new CallError(failed));
    else pending.accept(result, payload);
    this.pending.delete(id);
    this.pendingChanged();
  }

  private pendingChanged(): void {
    const isWaiting = this.pending.size > 0;
    this.link.keepProcessAlive(isWaiting || this.onEvent !== undefined);
    if (isWaiting) {
      this.watchdog ??= setTimeout(
        () => this.abandon(`no answer in ${SILENCE_SECONDS} s`),
        1000 * SILENCE_SECONDS,
      );
    } else {
      clearTimeout(this.watchdog);
      this.watchdog = undefined;
    }
  }

  private abandon(reason: string): void {
    this.end(reason);
    this.link.kill(reason);
  }

  private end(how: string): HelperGone {
    this.ending ??= new HelperGone(how);
    clearTimeout(this.watchdog);
    for (const { reject } of this.pending.values()) reject(this.ending);
    this.pending.clear();
    return this.ending;
  }
}

function isSendable(word: Word): boolean {
  return typeof word === 'number' || (!word.includes('\0') && word.length <= MAX_WORD_LENGTH);
}

function isEvent(json: unknown): boolean {
  return typeof json === 'object' && json !== null && 'event' in json;
}
