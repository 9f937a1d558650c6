/** The benchmark's dumps. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from '../../build/paths.js';
import { assembleDump } from '../support/dumps/assemble';
import { drawCase, type Case, type CaseSet } from '../support/dumps/cases';
import { madeAwkward } from './detection-awkward';
import { photographs } from './detection-photographs';

const sizes = (list: string) =>
  list.split(' ').map((size) => size.split('x').map(Number) as [number, number]);

/** The rest of that package is drawn or painted. */
const PLASMA_PHOTOGRAPHS =
  /(BytheWater|ColdRipple|ColorfulCups|DarkestHour|EveningGlow|FallenLeaf|Grey|Kite|OneStandsOut|Path|summer_1am)\/contents\/images\/2560x1600\.jpg$/;

const reported = (): CaseSet => ({
  seed: 12,
  pictures: [
    ...photographs('plasma-workspace-wallpapers', PLASMA_PHOTOGRAPHS),
    ...photographs('lomiri-wallpapers-20.04', /(Kleiber)[^/]*\.jpg$/),
  ],
  sizes: sizes('128x96 480x272 640x400 768x576 1024x768 1200x1600 1280x800 1456x1088 1920x1200 900x506'),
  sides: [96, 2400],
  largeSizes: sizes('2592x1944 4096x2160 3024x4032 3500x2334 4608x2592 8160x6120'),
});

const OPENCV_PHOTOGRAPHS = new RegExp(
  'examples/data/(aero1|aloeL|baboon|basketball1|board|box_in_scene|building|butterfly|chicky_512|ela_original|' +
    'fruits|graf1|home|leuvenA|messi5|orange|rubberwhale1|smarties|squirrel_cls|stuff)\\.(jpg|png)$',
);

/** These photographs are small, and so are the sizes. */
const unseen = (): CaseSet => ({
  seed: 14,
  pictures: photographs('opencv-doc', OPENCV_PHOTOGRAPHS),
  sizes: sizes('192x144 384x216 512x384 576x432 600x1024 704x576 752x480 1024x600 1120x630 1296x972'),
  sides: [96, 1400],
});

/** Bark, rock, waves and girders, whose own straight edges look like borders. */
const textured = (): CaseSet => ({
  ...reported(),
  seed: 13,
  pictures: [
    ...photographs('palapeli-data', /collection\/(.*)\.jpg$/),
    ...photographs('tuxpaint-data', /templates\/(.*)\.jpg$/),
  ],
});

const SKIMAGE_PHOTOGRAPHS =
  /data\/(astronaut|brick|camera|chelsea|coffee|coins|grass|motorcycle_left|rocket)\.(png|jpg)$/;

const tuning = (seed: number): CaseSet => ({
  seed,
  pictures: [
    ...photographs('mate-backgrounds', /nature\/(.*)\.jpg$/),
    ...photographs('lomiri-wallpapers-16.04'),
    ...photographs('python3-skimage', SKIMAGE_PHOTOGRAPHS),
  ],
  sizes: sizes(
    '160x120 176x144 320x240 352x288 400x400 640x360 640x480 720x480 750x500 780x360 854x480 720x1280 1280x720 1920x1080',
  ),
  sides: [80, 1500],
});

/** Test patterns, where flat areas and straight edges look like padding and borders. */
const patterns = (): CaseSet => ({
  seed: 3,
  pictures: ['testsrc', 'testsrc2', 'smptebars', 'smptehdbars', 'pal75bars'].map((name) => `lavfi:${name}`),
  sizes: sizes('320x180 640x480 1280x720 800x600 960x540'),
  sides: [200, 1200],
});

const large = (): CaseSet => ({
  ...tuning(7),
  sizes: sizes('3840x2160 4056x3040 2160x3840 6000x4000 8000x6000'),
  sides: [2400, 5000],
});

function inBlackAndWhite(drawn: Case): Case {
  return { ...drawn, shot: { ...drawn.shot, treatment: 'format=gray,format=rgb24' } };
}

export const SETS: Record<string, (index: number) => Case> = {
  reported: (index) => drawCase(reported(), index),
  unseen: (index) => drawCase(unseen(), index),
  tuning: (index) => drawCase(tuning(5), index),
  textured: (index) => drawCase(textured(), index),
  colourless: (index) => inBlackAndWhite(drawCase(tuning(8), index)),
  awkward: (index) => madeAwkward(drawCase(tuning(6), index)),
  large: (index) => drawCase(large(), 5 * index),
  patterns: (index) => drawCase(patterns(), index),
};

/** For measuring alone: never tune on their failures. */
export const HELD_OUT = ['reported', 'unseen'];

export function cachedDump(drawn: Case) {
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
