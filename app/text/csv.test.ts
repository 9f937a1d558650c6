import { expect, it } from 'vitest';
import { csvLine } from './csv';

it('keeps text as text, and numbers as numbers', () => {
  expect(csvLine([-1.5, null, 'Y', '=1+1', ' @a', '-x', 'a,"b"', 'a;+b', 'a-b'])).toBe(
    `-1.5,,Y,'=1+1,' @a,'-x,"a,""b""","a;'+b",a-b\n`,
  );
});

it('lets no formula start where a spreadsheet might split a cell', () => {
  expect(csvLine(['a\n=1', '\t+1', 'a;"=1"', '＝1'])).toBe(`"a\n'=1","\t'+1","a;'""=1""",'＝1\n`);
});
