import { expect, it } from 'vitest';
import { tellingFolder } from './namesakes';

it('names the folder in which files of one name differ', () => {
  const all = ['/good/out/dump.bin', '/bad/out/dump.bin', '/bad/out/other.bin'];
  expect(all.map((location) => tellingFolder(location, all))).toEqual(['good', 'bad', undefined]);
});
