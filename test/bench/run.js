/** `npm run bench -- [NAME [ARGUMENT...]]` runs test/bench/NAME.bench.ts, or with no name every benchmark. */
import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { OUT, ROOT } from '../../build/paths.js';

const FOLDER = join(ROOT, 'test/bench');
const ENDING = '.bench.ts';

const known = readdirSync(FOLDER).flatMap((file) =>
  file.endsWith(ENDING) ? [file.slice(0, -ENDING.length)] : [],
);
const [wanted, ...words] = process.argv.slice(2);
if (wanted !== undefined && !known.includes(wanted)) {
  console.error(`There is no benchmark "${wanted}". Choose from ${known.join(', ')}.`);
  process.exit(2);
}

await import('../../build/build.js');
for (const name of wanted === undefined ? known : [wanted]) {
  const machine = `${cpus().length} x ${cpus()[0]?.model}, Node ${process.versions.node}`;
  console.log(`\n# ${name} (${machine}, load ${loadavg()[0].toFixed(2)})\n`);
  // Directly in out/, so that build/paths.js finds the project from the bundle too.
  const outfile = join(OUT, `${name}.bench.mjs`);
  const entryPoints = [join(FOLDER, name + ENDING)];
  await build({
    entryPoints,
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    define: { __dirname: JSON.stringify(OUT) },
  });
  if (spawnSync(process.execPath, [outfile, ...words], { stdio: 'inherit' }).status !== 0)
    process.exitCode = 1;
  rmSync(outfile);
}
