import { build, Platform } from 'electron-builder';
import { chmodSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { scratchFolder } from '../../test/support/scratch';
import { ROOT } from '../paths.js';
import { builderConfig } from './config.js';

const scratch = scratchFolder();

/** fpm is a download. This keeps what it would be given: its arguments, and the desktop entry, which is the last. */
const RECORDER = `#!/bin/sh
printf '%s\\n' "$@" > "$0.arguments"
for last; do :; done
cp "\${last%=*}" "$0.desktop"
`;

it.runIf(process.platform === 'linux')(
  'the deb has a command on PATH, a desktop entry and file types',
  async () => {
    chmodSync(scratch.write('fpm', RECORDER), 0o755);
    mkdirSync(scratch.path('app/resources'), { recursive: true });
    vi.stubEnv('CUSTOM_FPM_PATH', scratch.path('fpm'))
      .stubEnv('DEBFULLNAME', 'Name')
      .stubEnv('DEBEMAIL', 'address');
    await build({
      projectDir: ROOT,
      prepackaged: scratch.path('app'),
      targets: Platform.LINUX.createTarget('deb'),
      config: builderConfig({ output: scratch.path('packages') }),
      publish: 'never',
    });

    const words = readFileSync(scratch.path('fpm.arguments'), 'utf8').split('\n');
    const installedAs = (path: string) => words.find((word) => word.endsWith(`=${path}`)).split('=')[0];
    expect(words[words.indexOf('--maintainer') + 1]).toBe('Name <address>');
    expect(installedAs('/opt/Stridescope')).toBe(scratch.path('app/'));
    expect(readFileSync(installedAs('/usr/bin/stridescope'), 'utf8')).toContain(
      'exec /opt/Stridescope/stridescope "$@"',
    );
    expect(statSync(installedAs('/usr/bin/stridescope')).mode & 0o111).not.toBe(0);
    expect(installedAs('/usr/share/icons/hicolor/scalable/apps/stridescope-window.svg')).toBe(
      `${ROOT}/build/icon.svg`,
    );
    expect(readFileSync(scratch.path('fpm.desktop'), 'utf8').split('\n')).toEqual(
      expect.arrayContaining([
        'Exec=/opt/Stridescope/stridescope-window %F',
        'Icon=stridescope-window',
        expect.stringMatching(/^MimeType=image\/x-raw-yuv;.*video\/x-yuv4mpeg;/),
      ]),
    );
  },
);
