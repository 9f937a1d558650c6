/** What a client may send to the helper. */
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { beforeAll, describe, expect } from 'vitest';
import { CLIENT_MARK, encodeCommand, GREETING, MessageReader } from '../../main/helper/framing';
import { REPLY, RESULTS } from '../../main/helper/messages';
import { lacks } from '../support/needs';
import { buildSanitizedHelper } from '../support/sanitized-helper';
import { scratchFolder } from '../support/scratch';
import { bytesOf, damaged, EDGES } from './damage';
import { fuzz } from './fuzz';

describe.skipIf(lacks('compiler'))('to the helper, under AddressSanitizer and UBSan', () => {
  const scratch = scratchFolder();
  let sanitized: ReturnType<typeof buildSanitizedHelper>;
  beforeAll(() => {
    sanitized = buildSanitizedHelper(scratch.folder);
    scratch.write('dump', 'x'.repeat(5000));
  });

  const word = fc.constantFrom(
    0,
    0,
    0,
    ...EDGES,
    -1,
    '9223372036854775807',
    '',
    'dump',
    'default',
    '%s%n',
    '"\\',
  );
  const command = fc
    .tuple(
      fc.constantFrom(...Object.keys(RESULTS), 'read-file', 'open-file'),
      fc.array(word, { maxLength: 5 }),
    )
    .map(([verb, words]) => encodeCommand([1, verb, ...words]));
  const whole = fc
    .array(command, { maxLength: 60, size: 'max' })
    .map((commands) => Buffer.concat([CLIENT_MARK, encodeCommand([0, 'open-file', 'dump']), ...commands]));
  const stream = fc.oneof(
    whole,
    whole.chain((bytes) => damaged([bytes]).map(bytesOf)),
  );

  fuzz('commands', 20, stream, (input) => {
    const run = spawnSync(sanitized.program, {
      input,
      cwd: scratch.folder,
      timeout: 60_000,
      maxBuffer: 2 ** 28,
    });
    expect(sanitized.reports()).toEqual([]);
    expect([0, 2]).toContain(run.status);
    new MessageReader((json) => REPLY.parse(json)).push(run.stdout.subarray(`\n${GREETING}\n`.length));
    return run.status === 0;
  });
});
