import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { shellCommand } from './shell';

it('gives a real shell each word unchanged, with nothing in it that a terminal would obey when pasted', () => {
  const piece = fc.constantFrom(
    ...'\'"\\ $`!*?~#;&|<>(){}[]=%1aé\n\r\t\x01\x03\x15\x1b\x7f\x9b',
    '$(echo x)',
  );
  const words = fc.sample(fc.string({ unit: piece }), { seed: 1, numRuns: 150 });
  const command = shellCommand(['printf', '%s\\0', ...words]);
  expect(command).not.toMatch(/[^\P{Cc}\n]/u);
  expect(execFileSync('sh', ['-c', command], { encoding: 'utf8' }).split('\0')).toEqual([...words, '']);
});
