import { linkSync } from 'node:fs';
import { devNull } from 'node:os';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../test/support/scratch';
import { refuseInputs } from './input-files';

const scratch = scratchFolder();
const inputs = [scratch.path('vanished'), scratch.write('dump', 'abcd')];

it('refuses to record over an input, under any name', async () => {
  linkSync(inputs[1], scratch.path('link'));
  await expect(refuseInputs(scratch.path('link'), inputs)).rejects.toThrow(`it is the input ${inputs[1]}`);
});

it.each([
  ['a device', devNull],
  ['a new file', scratch.path('new')],
])('does not take %s for an input that has vanished', (_, output) =>
  expect(refuseInputs(output, inputs)).resolves.toBeUndefined(),
);
