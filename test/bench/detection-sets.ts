/** The benchmark's dumps. The tuning set and the reported one share no photograph and no list of sizes. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../../build/paths.js';
import { assembleDump } from '../support/dumps/assemble';
import { drawCase, type CaseSet } from '../support/dumps/cases';
import { photographs } from './detection-photographs';

const sizes = (list: string) =>
  list.split(' ').map((size) => size.split('x').map(Number) as [number, number]);

export const SETS: Record<string, () => CaseSet> = {
  reported: () => ({
    seed: 2,
    pictures: photographs('lomiri-wallpapers-16.04'),
    sizes: sizes('160x120 352x288 640x360 720x576 800x600 1080x1920 1296x972 1366x768 1920x1080 780x360'),
    sides: [96, 2200],
  }),
  tuning: () => ({
    seed: 1,
    pictures: photographs('mate-backgrounds', /nature\/.*\.jpg$/),
    sizes: sizes('176x144 320x240 640x480 720x480 854x480 720x1280 1280x720 1600x900 400x400'),
    sides: [80, 1500],
  }),
  /** Test patterns, where flat areas and straight edges look like padding and borders. */
  patterns: () => ({
    seed: 3,
    pictures: ['testsrc', 'testsrc2', 'smptebars', 'smptehdbars', 'pal75bars'].map((name) => `lavfi:${name}`),
    sizes: sizes('320x180 640x480 1280x720 800x600 960x540'),
    sides: [200, 1200],
  }),
};

export function cachedDump(set: CaseSet, index: number) {
  const drawn = drawCase(set, index);
  const folder = join(CACHE, 'detection-dumps');
  const path = join(folder, createHash('sha1').update(JSON.stringify(drawn)).digest('hex'));
  if (!existsSync(`${path}.json`)) {
    const { bytes, truth } = assembleDump(drawn.format, drawn.shot, drawn.padding);
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, bytes);
    writeFileSync(`${path}.json`, JSON.stringify(truth));
  }
  return { ...drawn, path, truth: JSON.parse(readFileSync(`${path}.json`, 'utf8')) };
}
