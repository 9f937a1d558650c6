/** Getting the helper on to a board, with this machine's own shell as the board. test/device/ does it over real ssh. */
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { HELPER_SOURCE, HELPERS } from '../../build/helper.js';
import { findProgram } from '../../build/system-packages.js';
import { stridescope } from '../support/cli';
import { lacks } from '../support/needs';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();
const file = scratch.write('dump.raw', Uint8Array.of(1, 2, 3, 4));
const PROBE = ['--format', 'GREY', '--size', '2x2', '--at', '1,1', '--json'];
const BASIC_TOOLS = ['sh', 'uname', 'id', 'mkdir', 'chmod', 'rm', 'mv'];

function folder(name: string, programs: string[] = []) {
  mkdirSync(scratch.path(name));
  for (const program of programs) symlinkSync(findProgram(program), join(scratch.path(name), program));
  return scratch.path(name);
}

function script(path: string, text: string) {
  chmodSync(scratch.write(path, `#!/bin/sh\n${text}\n`), 0o755);
}

function probe(via: string, env: object = {}) {
  const run = stridescope(['probe', file, '--via', via, ...PROBE], {
    env: { ...process.env, XDG_CACHE_HOME: scratch.path('cache'), ...env },
  });
  return run.status === 0 ? JSON.parse(run.stdout).samples[0].value : run.stderr;
}

describe.skipIf(lacks('compiler'))('a board', () => {
  const sourceOnly = folder('source-only');

  it('is sent the helper once, through a login that prints a banner', () => {
    expect(probe('printf "Welcome\\nno newline"; env')).toBe(4);
    expect(readdirSync(scratch.path('cache/stridescope'))).toEqual([
      expect.stringMatching(/^helper-\w+-\w+$/),
    ]);
    // With nothing to copy bytes with, only the first copy can have served.
    expect(probe(`env PATH=${folder('no-copier', BASIC_TOOLS)}`)).toBe(4);
  });

  it('with no head and no home to write in is sent it by dd, to its temporary folder', () => {
    const tools = folder('dd-only', [...BASIC_TOOLS, 'dd']);
    const temporary = folder('temporary');
    // dd copies a byte at a time, so it is given the small build.
    const small = folder('small');
    cpSync(HELPER_SOURCE, join(small, 'stridescope-helper.c'));
    cpSync(join(HELPERS, 'native'), join(small, `linux-${process.arch}`));
    expect(
      probe(`env PATH=${tools} TMPDIR=${temporary}`, { XDG_CACHE_HOME: file, STRIDESCOPE_HELPERS: small }),
    ).toBe(4);
    expect(readdirSync(temporary, { recursive: true })).toHaveLength(2);
  });

  it('compiles it where there is no build for its processor, or else is told what to do', () => {
    cpSync(HELPER_SOURCE, join(sourceOnly, 'stridescope-helper.c'));
    const env = { STRIDESCOPE_HELPERS: sourceOnly, XDG_CACHE_HOME: scratch.path('other-cache') };
    const bare = folder('bare', BASIC_TOOLS);
    expect(probe(`env PATH=${bare}`, env)).toMatch(
      /no static build for \w+ is here, and the board has no C compiler\. Compile .*PATH/,
    );
    symlinkSync(join(HELPERS, 'native'), join(bare, 'stridescope-helper'));
    expect(probe(`env PATH=${bare}`, env)).toBe(4);
    expect(probe('env', env)).toBe(4);
  });

  it('may be a command that is the helper itself', () => expect(probe(join(HELPERS, 'native'))).toBe(4));

  it('that cannot be reached is named, with its last words', () => {
    expect(probe('echo "no devices found" >&2; false')).toMatch(
      /cannot reach .*: no devices found; .* must start a shell/,
    );
  });
});

describe('ssh', () => {
  const bin = folder('bin');
  script(
    'bin/ssh',
    `printf '%s\\n' "$@" >${scratch.path('arguments')}; echo 'Permission denied (publickey).' >&2; exit 255`,
  );
  const devices = (location: string) =>
    stridescope(['devices', location], { env: { ...process.env, PATH: bin } });

  it.each([
    'ssh://-oX=1/dev/video0',
    'ssh://-l@board',
    'ssh://a b',
    'ssh://$(x)',
    'ssh://',
    'ssh://board:70000',
  ])('is not run for %s', (location) => {
    expect(devices(location)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/is not \[user@\]host|is outside/),
    });
    expect(existsSync(scratch.path('arguments'))).toBe(false);
  });

  it('is given the host as data, and never the path', () => {
    expect(devices('ssh://pi@board:2222/dev/video0;x').stderr).toBe(
      'stridescope: cannot reach board: Permission denied (publickey); check that "ssh -p 2222 pi@board" logs in from a terminal\n',
    );
    expect(readFileSync(scratch.path('arguments'), 'utf8')).toMatch(/\n-p\n2222\n--\npi@board\nsh\n$/);
  });
});

it.runIf(process.platform === 'linux')('with no helper, files open and cameras say what they need', () => {
  const env = { ...process.env, STRIDESCOPE_HELPERS: folder('unbuilt') };
  expect(stridescope(['probe', file, ...PROBE], { env }).status).toBe(0);
  expect(stridescope('devices', { env })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('install a C compiler'),
  });
});
