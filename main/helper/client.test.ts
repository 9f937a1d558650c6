import fc from 'fast-check';
import { expect, it } from 'vitest';
import { helperOnFakeLink } from '../../test/support/fake-link';
import { helperMessage } from '../../test/support/helper-messages';
import { HelperGone } from './client';
import { MessageReader } from './framing';

/** A request to a helper that answers with these bytes, and then exits. */
function answeredBy(bytes: Uint8Array) {
  const { helper, say, exit } = helperOnFakeLink();
  const reply = helper.request('open-file', 'a');
  say(bytes);
  exit();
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
        const stream = Buffer.concat(sent.map(([json, payload]) => helperMessage(json, payload)));
        for (let at = 0; at < stream.length; at += size) reader.push(stream.subarray(at, at + size));
        expect(received).toEqual(sent);
      },
    ),
    { seed: 1 },
  );
});

it('gives results and failures', async () => {
  expect(await answeredBy(helperMessage({ id: 0, result: { handle: 1, size: 2 } }))).toEqual({
    handle: 1,
    size: 2,
  });
  await expect(
    answeredBy(helperMessage({ id: 0, failed: { call: 'open', code: 'ENOENT' } })),
  ).rejects.toMatchObject({ code: 'ENOENT' });
});

it.each([
  ['a result of the wrong shape', helperMessage({ id: 0, result: { handle: 1, size: -2 } })],
  ['a reply to nothing', helperMessage({ id: 7, result: {} })],
  ['an unknown event', helperMessage({ event: 'surprise' })],
  ['a length over the limit', Buffer.from('02000000ffffffff', 'hex')],
])('gives up on a helper that sends %s', (_, bytes) =>
  expect(answeredBy(bytes)).rejects.toThrow('malformed message'),
);

it('settles a request whatever comes back', () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(
        fc.uint8Array(),
        fc.jsonValue().map((json) => helperMessage(json)),
      ),
      async (bytes) => {
        await expect(answeredBy(bytes)).rejects.toBeInstanceOf(HelperGone);
      },
    ),
    { seed: 2, numRuns: 300 },
  ));
