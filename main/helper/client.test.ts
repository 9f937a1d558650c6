import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Helper, HelperGone } from './client';
import { MessageReader } from './framing';
import type { Link } from './link';

function message(json: unknown, payload: Uint8Array = new Uint8Array()): Buffer {
  const text = Buffer.from(JSON.stringify(json));
  const header = Buffer.alloc(8);
  header.writeUInt32LE(text.length, 0);
  header.writeUInt32LE(payload.length, 4);
  return Buffer.concat([header, text, payload]);
}

/** A request to a helper that answers with these bytes, and then exits. */
function answeredBy(bytes: Uint8Array) {
  let receive: (chunk: Buffer) => void;
  let end: (how: string) => void;
  const link = {
    ended: new Promise((resolve) => (end = resolve)),
    handOver: (to) => (receive = to),
    send() {},
    kill() {},
    keepProcessAlive() {},
  };
  const reply = new Helper(link as unknown as Link).request('open-file', 'a');
  receive(Buffer.from(bytes));
  end('exit status 0');
  return reply;
}

it('cuts messages out of a stream however it is chunked', () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(), fc.uint8Array())),
      fc.integer({ min: 1, max: 40 }),
      (sent, size) => {
        const received = [];
        const reader = new MessageReader((json, payload) => received.push([json, new Uint8Array(payload)]));
        const stream = Buffer.concat(sent.map(([json, payload]) => message(json, payload)));
        for (let at = 0; at < stream.length; at += size) reader.push(stream.subarray(at, at + size));
        expect(received).toEqual(sent);
      },
    ),
    { seed: 1 },
  );
});

it('gives results and failures', async () => {
  expect(await answeredBy(message({ id: 0, result: { handle: 1, size: 2 } }))).toEqual({
    handle: 1,
    size: 2,
  });
  await expect(
    answeredBy(message({ id: 0, failed: { call: 'open', code: 'ENOENT' } })),
  ).rejects.toMatchObject({ code: 'ENOENT' });
});

it.each([
  ['a result of the wrong shape', message({ id: 0, result: { handle: 1, size: -2 } })],
  ['a reply to nothing', message({ id: 7, result: {} })],
  ['an unknown event', message({ event: 'surprise' })],
  ['a length over the limit', Buffer.from('02000000ffffffff', 'hex')],
])('gives up on a helper that sends %s', (_, bytes) =>
  expect(answeredBy(bytes)).rejects.toThrow('malformed message'),
);

it('settles a request whatever comes back', () =>
  fc.assert(
    fc.asyncProperty(fc.oneof(fc.uint8Array(), fc.jsonValue().map(message)), async (bytes) => {
      await expect(answeredBy(bytes)).rejects.toBeInstanceOf(HelperGone);
    }),
    { seed: 2, numRuns: 300 },
  ));
