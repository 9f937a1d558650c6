/** Layouts in text: sidecars, pasted reports, names and settings. */
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import { findFormat } from '../../app/formats/names';
import { hintFromName } from '../../app/hints/file-name';
import type { LayoutHint } from '../../app/hints/hint';
import { parseLayoutText } from '../../app/hints/layout-text';
import { findSeries } from '../../app/hints/numbered-files';
import { mergeRequests } from '../../app/layout/merge';
import { resolveLayout } from '../../app/layout/resolve';
import { locationOf, parsePlace } from '../../app/live/location';
import { layoutRequest } from '../../app/protocol/values';
import { SettingsStore } from '../../main/settings/settings';
import * as reports from '../support/reports';
import { scratchFolder } from '../support/scratch';
import { altered, bytesOf, damaged, EDGES } from './damage';
import { fuzz, unlessRefused } from './fuzz';
import { expectSoundLayout, expectWithin } from './invariants';

const scratch = scratchFolder();
const sample = (path: string) => readFileSync(new URL(`../../main/${path}`, import.meta.url), 'utf8');
const JSON_WORDS = ['{', '}', '[', ']', '"', ',', ':', '\\', '//', 'null', '\xef\xbb\xbf', '\xff\xfe'];
const spoilt = (json: string) =>
  fc.oneof(
    damaged([json], JSON_WORDS),
    altered(JSON.parse(json)).map((value) => JSON.stringify(value)),
  );

function expectSoundHint({ request, suggestions, notes }: LayoutHint) {
  expect(notes.join()).not.toMatch(/undefined|NaN|Infinity/);
  for (const term of Object.values(suggestions.frameRate ?? {}))
    expectWithin(term, 1, Number.MAX_SAFE_INTEGER, "a frame rate's term");
  const layout = resolveLayout(mergeRequests(request, {}));
  expectSoundLayout(layout);
  // The window sends it back with every edit, and settings store it.
  expect(layoutRequest.safeParse(request).error).toBeUndefined();
}

const read = (text: string, length?: number) =>
  unlessRefused(async () => expectSoundHint(await parseLayoutText(bytesOf(text), 'the text', length)));

const SIDECARS = ['plain', 'recording'].map((kind) => sample(`sources/version-1.${kind}.sample.json`));
fuzz('sidecars', 400, fc.oneof(...SIDECARS.map(spoilt)), read);

const length = fc.constantFrom(undefined, 86_400, 103_680, 132_480, -5, ...EDGES);
const V4L2_CTL = [
  `${reports.SINGLE_PLANAR}Selection: compose, Left 0, Top 0, Width 160, Height 90\nFrames per second: 30.000 (30/1)\n`,
  reports.MULTI_PLANAR + reports.VERBOSE_FRAME,
  reports.reportWith({ Pixel: "'VT12'", Colorspace: 'Rec. 709', Quant: 'Full Range' }),
];
const LABELS = [
  'Width/Height:',
  'Number of planes: 3\n',
  'Size Image: 1\n',
  'Format Video Output:',
  '/',
  "'",
];
fuzz('v4l2-ctl reports', 400, fc.tuple(damaged(V4L2_CTL, LABELS), length), (input) => read(...input));

const YAVTA = [`${reports.YAVTA_SINGLE}Current frame rate: 1/30\n`, reports.YAVTA_MULTI];
const YAVTA_WORDS = ['Video format: ', ', 3 planes', ' * Stride 1, buffer size 1\n'];
fuzz('yavta logs', 300, fc.tuple(damaged(YAVTA, YAVTA_WORDS), length), (input) => read(...input));

const NAMES = [
  'foreman_352x288_30fps_420.yuv',
  'cam0_w1920_h1080_stride2048_scanlines1088.nv12',
  'imx477_4056×3040_mipi_raw12_rggb.raw',
  'clip_1080p60_10bit_bt709.yuv',
  'sensor_640_480_bggr_10msb.bin',
];
const NAME_WORDS = [
  '_',
  '.',
  'x',
  'raw14',
  '_y16',
  '_16bit',
  '_mjpeg',
  '_nv12_4l4',
  '_ba81',
  '_yuvj420p',
  '_9lsb',
];
/** No file system holds a longer one. */
const asName = (text: string) => bytesOf(text).toString().slice(0, 255);
const name = damaged(NAMES, NAME_WORDS).map(asName);
fuzz('file names', 400, name, (text) => {
  // No name is a reason to refuse a file.
  const hint = hintFromName(text);
  expect(findFormat(hint.request.format ?? 'GREY')).toBeDefined();
  return unlessRefused(() => expectSoundHint(hint));
});

const numbered = damaged(['cam0-000009.bin', 'cam0-000010.bin', 'cam1-000010.bin', '7.pgm']).map(asName);
fuzz("a folder's names", 300, fc.uniqueArray(numbered), (names) => {
  const series = findSeries(names);
  expect(names).toEqual(expect.arrayContaining([...series.names]));
  expect(new Set(series.names).size).toBe(series.names.length);
  expect(series.notes.join()).not.toMatch(/undefined|NaN|Infinity/);
});

const ADDRESSES = ['ssh://root@board:2222/dev/video0', 'ssh://[fe80::1%eth0]/~/dump.yuv'];
fuzz('ssh addresses', 400, damaged(ADDRESSES, ['-', '@', ':', '$(x)', '`', ';', "'"]), (text) =>
  unlessRefused(() => {
    const place = parsePlace(text);
    if (place.machine.kind !== 'ssh') return false;
    // Only parsed here. Both go on ssh's command line, and from there perhaps into a ProxyCommand.
    for (const word of [place.machine.user ?? 'none', place.machine.host])
      expect(word).toMatch(/^(?!-)[\w.@+:%-]+$/);
    expect(parsePlace(locationOf(place))).toEqual(place);
  }),
);

fuzz('settings', 150, spoilt(sample('settings/version-1.sample.json')), (text) => {
  const problems: string[] = [];
  const path = scratch.write('settings.json', bytesOf(text));
  const store = new SettingsStore((problem) => problems.push(problem), path);
  const kept = readdirSync(scratch.folder).map((file) => readFileSync(scratch.path(file), 'latin1'));
  expect(kept).toEqual([text]);
  store.update(() => ({ preferences: { theme: 'dark' } }));
  expect(store.current.preferences).toEqual({ theme: 'dark' });
  const { width = 1, height = 1 } = store.current.window ?? {};
  for (const side of [width, height]) expectWithin(side, 0, 32_768, "the window's side");
  for (const file of readdirSync(scratch.folder)) rmSync(scratch.path(file));
  return problems.length === 0;
});
