import { expect, it } from 'vitest';
import { stridescope } from '../support/cli';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();

/** Says on stderr what V8 made of each part's bytecode. */
const WITNESS = `
const vm = require('node:vm');
vm.Script = class extends vm.Script {
  constructor(...args) {
    super(...args);
    console.error({ true: 'refused', false: 'taken', undefined: 'missing' }[this.cachedDataRejected]);
  }
};`;

function describeLayout(nodeFlags: string) {
  const NODE_OPTIONS = `--require "${scratch.write('witness.cjs', WITNESS)}" ${nodeFlags}`;
  const { stdout, stderr } = stridescope('layout --format NV12 --size 64x48 --json', {
    env: { ...process.env, NODE_OPTIONS },
  });
  return { layout: JSON.parse(stdout), verdicts: [...new Set(stderr.trim().split('\n'))] };
}

it("the command line's parts load from the bytecode that the build made", () => {
  expect(describeLayout('')).toMatchObject({ layout: { frameSize: 4608 }, verdicts: ['taken'] });
});

it('they load from their text where V8 refuses the bytecode', () => {
  expect(describeLayout('--disallow-code-generation-from-strings')).toMatchObject({
    layout: { frameSize: 4608 },
    verdicts: ['refused'],
  });
});
