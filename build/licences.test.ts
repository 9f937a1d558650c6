import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { LICENCES } from './licences.js';
import { OUT } from './paths.js';

it('every package that the bundler took code or a font from has its licence shipped', () => {
  const files = [OUT, join(OUT, 'page')].flatMap((folder) =>
    readdirSync(folder).map((name) => join(folder, name)),
  );
  // esbuild names each module's file in a comment, or as a key.
  const bundled = files
    .filter((path) => /\.(c?js|css)$/.test(path))
    .flatMap((path) => [
      ...readFileSync(path, 'utf8').matchAll(/.*node_modules\/((?:@[\w.-]+\/)?[\w.-]+)\//g),
    ])
    .map(([, name]) => name);
  const fonts = files.flatMap((path) => /([a-z-]+)-latin-.*\.woff2$/.exec(path)?.[1] ?? []);
  const names = new Set([...bundled, ...fonts.map((font) => `@fontsource-variable/${font}`)]);
  expect([...names]).toEqual(expect.arrayContaining(['zod', 'lit-html', '@fontsource-variable/inter']));

  const notices = readFileSync(LICENCES, 'utf8').split(/\n\n-{80}\n\n/);
  for (const name of names)
    expect(
      notices.find((notice) => notice.startsWith(`${name} `)),
      name,
    ).toMatch(/copyright/i);
});
