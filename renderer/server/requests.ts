/** Requests to the loopback server. The page and its workers all use this, each with the page's token. */
import { InputError } from '../../app/input-error';
import type { Answer, CommandArguments, CommandName } from '../../app/protocol/commands';
import { MAX_RANGE_BYTES, ROUTES, TOKEN_HEADER } from '../../app/protocol/routes';
import type { ByteSource } from '../../app/storage/byte-source';

export class Server {
  constructor(readonly token: string) {}

  async fetch(url: string, init: RequestInit = {}): Promise<Response> {
    const response = await fetch(url, { ...init, headers: { [TOKEN_HEADER]: this.token } }).catch((error) => {
      throw init.signal?.aborted
        ? error
        : new Error('Stridescope is no longer running, or cannot be reached');
    });
    if (!response.ok) throw new InputError((await response.json()).error);
    return response;
  }

  async command<Name extends CommandName>(
    name: Name,
    args: CommandArguments<Name>,
    signal?: AbortSignal,
  ): Promise<Answer<Name>> {
    const response = await this.fetch(ROUTES.command, {
      method: 'POST',
      body: JSON.stringify({ name, args }),
      signal,
    });
    return response.json();
  }

  async readBytes(source: number, file: number, offset: number, length: number): Promise<Uint8Array> {
    const response = await this.fetch(
      `${ROUTES.bytes}?source=${source}&file=${file}&offset=${offset}&length=${length}`,
    );
    return new Uint8Array(await response.arrayBuffer());
  }

  /** One of an open source's files, for app/ code that reads by offset. */
  byteSource(source: number, file: number, { name, size }: { name: string; size: number }): ByteSource {
    const read = async (into: Uint8Array, offset: number): Promise<number> => {
      const bytes = await this.readBytes(source, file, offset, Math.min(into.length, MAX_RANGE_BYTES));
      into.set(bytes);
      const more = bytes.length === MAX_RANGE_BYTES && into.length > bytes.length;
      return bytes.length + (more ? await read(into.subarray(bytes.length), offset + bytes.length) : 0);
    };
    return { name, size, read, close: async () => {} };
  }
}
