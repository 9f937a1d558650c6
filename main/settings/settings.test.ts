import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../test/support/scratch';
import { SettingsStore } from './settings';

const scratch = scratchFolder();
const SAMPLE = readFileSync(new URL('version-1.sample.json', import.meta.url), 'utf8');
const goDark = () => ({ preferences: { theme: 'dark' as const } });

function open(name: string, content?: string) {
  const path = content === undefined ? scratch.path(name) : scratch.write(name, content);
  const problems: string[] = [];
  const store = new SettingsStore((problem) => problems.push(problem), path);
  return { store, problems, onDisk: () => JSON.parse(readFileSync(path, 'utf8')) };
}

describe('settings', () => {
  it('reads all of a version 1 file, with or without a BOM', () => {
    for (const bom of ['', '\uFEFF']) {
      const { store, problems } = open('sample', bom + SAMPLE);
      expect([store.current, problems]).toEqual([JSON.parse(SAMPLE), []]);
    }
  });

  it('keeps fields that it does not know, and what another window saved', () => {
    const [first, second] = [open('shared', '{"version": 1, "later": 5}'), open('shared')];
    first.store.update(goDark);
    second.store.update(() => ({ presets: [{ name: 'a', layout: {} }] }));
    expect(first.onDisk()).toMatchObject({ later: 5, ...goDark(), presets: [{ name: 'a' }] });
  });

  it('sets a broken file aside, and says so', () => {
    const { problems } = open('broken', '{"version": 1,');
    const aside = readdirSync(scratch.folder).find((name) => name.startsWith('broken.corrupt'));
    expect(readFileSync(scratch.path(aside), 'utf8')).toBe('{"version": 1,');
    expect(problems).toEqual([expect.stringContaining(aside)]);
  });

  it.each(['', 'null', '[]', '{"version": 1, "files": 5}', '\0\0\0\0'])(
    'starts afresh from %j, and saves again',
    (text) => {
      const { store, problems, onDisk } = open('afresh', text);
      store.update(goDark);
      expect([problems, onDisk()]).toEqual([
        [expect.stringContaining('set aside')],
        expect.objectContaining(goDark()),
      ]);
    },
  );

  it('forgets a window size that no screen has, and keeps the rest', () => {
    const { store, problems } = open('huge', SAMPLE.replace('1280', '99999999999'));
    expect([store.current, problems]).toEqual([{ ...JSON.parse(SAMPLE), window: undefined }, []]);
  });

  it('never writes over a later version, and works without it', () => {
    const { store, problems, onDisk } = open('later', '{"version": 2}');
    store.update(goDark);
    expect([store.current.preferences.theme, onDisk()]).toEqual(['dark', { version: 2 }]);
    expect(problems).toEqual([expect.stringContaining('version 2')]);
  });
});
