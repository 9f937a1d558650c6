/** The manual's examples work as printed, and its links lead somewhere. Those with a camera are in test/device/. */
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../../build/paths.js';
import {
  EXAMPLES,
  needsCamera,
  PAGES,
  pathWith,
  runExample,
  STRIDESCOPE,
  textOf,
} from '../support/manual/examples';
import { writeFilesOf } from '../support/manual/files';
import { lacks } from '../support/needs';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();

/** "…" stands for anything, at the end of a line or as lines of its own. */
function patternOf(shown: string[]): RegExp {
  const literal = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const lines = shown.map((line) =>
    line.trim() === '…' ? '(.*\n)*' : `${literal(line).replace('…', '.*')}\n`,
  );
  return new RegExp(`^${lines.join('')}`);
}

describe.skipIf(lacks('ffmpeg'))('examples', () => {
  const PATH = pathWith(scratch.path('bin'), {
    stridescope: `exec ${STRIDESCOPE} "$@"`,
    ffplay: 'exec ffmpeg -v error -xerror -i "$1" -f null -',
  });

  it.each(EXAMPLES.filter((example) => !needsCamera(example)))('$page: $command', async (example) => {
    const folder = mkdtempSync(scratch.path('example-'));
    writeFilesOf(example.command, folder);
    const { status, stdout, stderr } = await runExample(example, folder, { PATH });
    rmSync(folder, { recursive: true });
    expect(/ (check|compare) /.test(example.command) ? [0, 1] : [0], stderr).toContain(status);
    if (example.shown.length > 0) expect(stdout).toMatch(patternOf(example.shown));
  });
});

describe.each(PAGES)('%s', (page) => {
  const anchorsOf = (text: string) =>
    [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );

  it('is in the README, and names only pages, headings, pictures and scripts that exist', () => {
    expect(`README.md ${textOf('README.md')}`).toContain(page);
    for (const [, path, anchor] of textOf(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      expect(existsSync(join(ROOT, target)), target).toBe(true);
      if (anchor) expect(anchorsOf(textOf(target)), target).toContain(anchor);
    }
    const { scripts } = JSON.parse(textOf('package.json'));
    for (const [, script] of textOf(page).matchAll(/npm run ([\w:]+)/g))
      expect(scripts).toHaveProperty([script]);
  });
});
