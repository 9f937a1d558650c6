/** Runs a property briefly from a fixed seed, or under `npm run fuzz` for as long as it was told. */
import fc from 'fast-check';
import { it } from 'vitest';
import { InputError } from '../../app/input-error';

const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
/** The inputs have a few kilobytes, so none may raise the process's peak memory by this much. */
const MOST_KILOBYTES = 256 * 1024;
/** Judged only in a long run, since a busy machine must not fail `npm test`. */
const MOST_CPU_SECONDS = 2;

/** `check` returns false for an input that was refused. A run in which every input is refused tests too little. */
export function fuzz<T>(
  name: string,
  quickRuns: number,
  input: fc.Arbitrary<T>,
  check: (input: T) => unknown,
) {
  it(name, { timeout: 1000 * (SECONDS + 120) }, async () => {
    const counts = { tried: 0, taken: 0 };
    const property = fc.asyncProperty(input, async (value) => {
      counts.tried++;
      if ((await withinBounds(() => check(value))) !== false) counts.taken++;
    });
    const end = performance.now() + 1000 * SECONDS;
    let round = 0;
    do await fc.assert(property, { seed: SEED + round++, numRuns: quickRuns, includeErrorInReport: true });
    while (performance.now() < end);
    if (counts.taken < counts.tried / 20)
      throw new Error(`only ${counts.taken} of ${counts.tried} were taken`);
    if (SECONDS > 0) console.log(`${name}: ${counts.tried} inputs, ${counts.taken} taken`);
  });
}

/** False where the work ends in an InputError. Any other error is a fault of ours. */
export async function unlessRefused<T>(work: () => T | Promise<T>): Promise<T | false> {
  try {
    return await work();
  } catch (error) {
    if (
      !(error instanceof InputError) ||
      /\bundefined\b|\bNaN\b|\[object |is not a function/.test(error.message)
    )
      throw error;
    return false;
  }
}

async function withinBounds(work: () => unknown) {
  const before = process.resourceUsage();
  const outcome = await work();
  const after = process.resourceUsage();
  const [kilobytes, seconds] = [after.maxRSS - before.maxRSS, (after.userCPUTime - before.userCPUTime) / 1e6];
  if (kilobytes > MOST_KILOBYTES) throw new Error(`it took ${kilobytes} kB more memory`);
  if (SECONDS > 0 && seconds > MOST_CPU_SECONDS) throw new Error(`it took ${seconds} s`);
  return outcome;
}
