/** The helper with no camera: under the sanitizers, and as the boards' builds under qemu-user. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { buildHelper, HELPERS } from '../../build/helper.js';
import { Helper } from '../../main/helper/client';
import { CLIENT_MARK, encodeCommand, GREETING } from '../../main/helper/framing';
import { Link } from '../../main/helper/link';
import { RESULTS, type Verb } from '../../main/helper/messages';
import { lacks } from '../support/needs';
import { noise } from '../support/random';
import { buildSanitizedHelper } from '../support/sanitized-helper';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();
const content = noise(100_000);
const file = scratch.write('dump.raw', content);

async function start(program: string, ...args: string[]) {
  const link = await Link.start(program, args);
  expect(await link.nextLine(30)).toBe(GREETING);
  return { helper: new Helper(link), link };
}

async function read(helper: Helper, path: string, offset: number, length: number) {
  const { handle } = await helper.request('open-file', path);
  return helper.exchange('read-file', [handle, offset, length], (_, payload) => new Uint8Array(payload));
}

describe.skipIf(lacks('compiler'))('under AddressSanitizer and UBSan', () => {
  let sanitized: ReturnType<typeof buildSanitizedHelper>;
  beforeAll(() => void (sanitized = buildSanitizedHelper(scratch.folder)));

  it('reads ranges of files, and refuses what is no regular file', async () => {
    const { helper, link } = await start(sanitized.program);
    expect(await read(helper, file, 99_000, 5000)).toEqual(content.subarray(99_000));
    expect(await read(helper, file, 2 ** 40, 10)).toHaveLength(0);
    execFileSync('mkfifo', [scratch.path('fifo')]);
    const refusals = {
      [scratch.folder]: 'EISDIR',
      [scratch.path('none')]: 'ENOENT',
      [scratch.path('fifo')]: 'ESPIPE',
    };
    for (const [path, code] of Object.entries(refusals))
      await expect(helper.request('open-file', path)).rejects.toMatchObject({ code });
    await expect(helper.request('open-node', file)).rejects.toMatchObject({ code: 'ENOTTY' });
    await helper.close();
    expect([await link.ended, sanitized.reports()]).toEqual(['exit status 0', []]);
  });

  it('answers every verb with any words, and still works afterwards', async () => {
    const { helper, link } = await start(sanitized.program);
    const edges = [
      '',
      '0',
      '1',
      '255',
      '256',
      '-1',
      '4294967296',
      '9223372036854775807',
      '1e9',
      'default',
      file,
    ];
    const word = fc.oneof(
      { weight: 6, arbitrary: fc.constantFrom(...edges) },
      fc.stringMatching(/^[a-z0-9%"\\ ]{0,40}$/),
    );
    const command = fc.tuple(
      fc.constantFrom(...Object.keys(RESULTS), 'nonsense'),
      fc.array(word, { maxLength: 12 }),
    );
    const commands = fc.sample(command, { seed: 3, numRuns: 4000 });
    const outcomes = await Promise.allSettled(
      commands.map(([verb, words]) => helper.request(verb as Verb, ...words)),
    );
    const codes = outcomes.map((outcome) => (outcome.status === 'fulfilled' ? 'done' : outcome.reason.code));
    expect(new Set(codes)).toEqual(new Set(['done', 'EINVAL', 'EBADF', 'ENOENT', 'ENOTTY']));
    expect(await read(helper, file, 5, 5)).toEqual(content.subarray(5, 10));
    await helper.close();
    expect([await link.ended, sanitized.reports()]).toEqual(['exit status 0', []]);
  });

  it('leaves cleanly on broken framing', () => {
    const good = encodeCommand([1, 'open-file', file]);
    const run = (input: Uint8Array) =>
      spawnSync(sanitized.program, { input: Buffer.concat([CLIENT_MARK, input]), timeout: 30_000 });
    const broken = {
      'longer than 1 MiB': Buffer.from('ffffffff', 'hex'),
      'does not end': Buffer.from('0100000031', 'hex'),
      'too many words': encodeCommand(Array(40).fill(1)),
      'no id': encodeCommand(['x', 'close']),
    };
    for (const [reason, input] of Object.entries(broken)) {
      const { status, stderr } = run(input);
      expect([status, String(stderr)]).toEqual([2, expect.stringContaining(reason)]);
    }
    for (let seed = 0; seed < 12; seed++) {
      const [place, value, length] = noise(3, seed);
      const damaged = Buffer.concat([good, good]).fill(value, place % 20, (place % 20) + 1);
      expect([0, 2]).toContain(run(damaged.subarray(0, 20 + length)).status);
    }
    expect(sanitized.reports()).toEqual([]);
  });

  it('holds back its replies for a client that reads none, and leaves when that client goes', async () => {
    const child = spawn(sanitized.program);
    const reads = Array.from({ length: 50_000 }, (_, id) =>
      encodeCommand([id, 'read-file', 0, 0, content.length]),
    );
    child.stdin.on('error', () => {});
    child.stdin.write(Buffer.concat([CLIENT_MARK, encodeCommand([0, 'open-file', file]), ...reads]));
    await once(child.stdout, 'readable');
    await new Promise((resolve) => setTimeout(resolve, 500));
    // The replies would come to 5 GB.
    const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'));
    expect(Number(peak[1])).toBeLessThan(100_000);
    child.stdout.destroy();
    expect([await once(child, 'exit'), sanitized.reports()]).toEqual([[0, null], []]);
  });
});

describe.skipIf(lacks('boards'))('under qemu-user', () => {
  beforeAll(buildHelper);

  it.each([
    ['linux-arm64', 'qemu-aarch64'],
    ['linux-armhf', 'qemu-arm'],
  ])('%s reads a file, past 4 GiB too', async (build, emulator) => {
    const large = scratch.path(`${build}.raw`);
    const descriptor = openSync(large, 'w');
    writeSync(descriptor, content, 0, 1000, 2 ** 32 + 7);
    closeSync(descriptor);
    const { helper } = await start(emulator, join(HELPERS, build));
    expect(await read(helper, file, 0, content.length)).toEqual(content);
    expect(await read(helper, large, 2 ** 32 + 7, 2000)).toEqual(content.subarray(0, 1000));
    expect((await helper.request('open-file', large)).size).toBe(2 ** 32 + 1007);
    await helper.close();
  });
});
