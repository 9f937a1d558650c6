/** `npm run fuzz -- [SECONDS] [SEED] [FILTER]`: fuzzes each target for so long, from a new seed unless told. */
import { randomInt } from 'node:crypto';
import { buildIfStale, install } from '../../build/prepare.js';
import { node, say, stop } from '../../build/run.js';

const [seconds = '20', seed = String(randomInt(2 ** 31)), filter = ''] = process.argv.slice(2);
if (!/^[1-9]\d*$/.test(seconds) || !/^\d+$/.test(seed))
  stop('usage: npm run fuzz -- [SECONDS] [SEED] [FILTER]');

install();
buildIfStale();
say(`Fuzzing each target for ${seconds} s from seed ${seed}`);
Object.assign(process.env, { FUZZ_SECONDS: seconds, FUZZ_SEED: seed });
const args = ['run', `test/fuzz/${filter}`, '--no-file-parallelism', '--reporter=verbose'];
process.exitCode = node('node_modules/vitest/vitest.mjs', args) ? 0 : 1;
