import { describe, expect, it } from 'vitest';
import { memorySource } from './byte-source';
import { findInStretch, indexOfBytes, parseNeedle } from './find';

describe('parseNeedle', () => {
  it.each(['DE AD 01', 'dead01', '0xDE,0xAD, 0x1'])('reads %s', (text) => {
    expect(parseNeedle(text)).toEqual([0xde, 0xad, 1]);
  });

  it('reads decimal when asked, and quoted text as UTF-8', () => {
    expect(parseNeedle('16 235 0x10', true)).toEqual([16, 235, 16]);
    expect(parseNeedle('"a é%"')).toEqual([97, 32, 0xc3, 0xa9, 37]);
  });

  it('refuses what is not bytes', () => {
    expect(() => parseNeedle('')).toThrow('type the bytes');
    expect(() => parseNeedle('ABC')).toThrow('"ABC" is not whole bytes');
    expect(() => parseNeedle('256', true)).toThrow('256');
  });
});

describe('finding', () => {
  it('goes either way, and never past an end', () => {
    const bytes = Uint8Array.of(1, 1, 2, 1, 2, 1);
    const from = (backwards) => [-1, 0, 2, 4].map((at) => indexOfBytes(bytes, [1, 2], at, backwards));
    expect(from(false)).toEqual([undefined, 1, 3, undefined]);
    expect(from(true)).toEqual([undefined, undefined, 1, 3]);
  });

  it.each([false, true])('finds a match that straddles two stretches (backwards: %s)', async (backwards) => {
    const bytes = new Uint8Array(2 ** 25);
    bytes.set([7, 8], 2 ** 24 - 1);
    const source = memorySource('file', bytes);
    const search = async (needle, from = backwards ? bytes.length - 1 : 0) => {
      const { found, resumeAt } = await findInStretch(source, needle, from, backwards);
      return resumeAt === undefined ? found : search(needle, resumeAt);
    };
    expect(await search([7, 8])).toBe(2 ** 24 - 1);
    expect(await search([8, 7])).toBeUndefined();
  });
});

it("agrees with Node's search on bytes that are mostly fill", () => {
  const bytes = Buffer.from([1, 0, 0, 0, 1, 0x80, 0, 0, 1, 1, 0]);
  for (const needle of [
    [0, 0, 1],
    [0, 1],
    [0x80, 0],
    [0, 0x80],
    [0, 1, 1, 0],
  ])
    for (let from = 0; from <= bytes.length; from++) {
      const theirs = [bytes.indexOf(Buffer.from(needle), from), bytes.lastIndexOf(Buffer.from(needle), from)];
      expect([false, true].map((backwards) => indexOfBytes(bytes, needle, from, backwards) ?? -1)).toEqual(
        theirs,
      );
    }
});
