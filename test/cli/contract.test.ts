/** What scripts rely on. Anything may be added to the command line and to these lists; nothing may leave them. */
import { readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { createProgram } from '../../main/cli/program';
import { stridescopeJson } from '../support/cli';
import { landscapeNv12 } from '../support/dumps/landscape';
import { viaFakeCamera } from '../support/fake-camera';
import { noise } from '../support/random';
import { scratchFolder } from '../support/scratch';

/** A flag that takes a value ends in "=". */
const LAYOUT =
  'format= size= stride= rows= offset= skip= frame-size= matrix= range= bits= shift= endian= packing= plane= layout= align= via=';
const MEASURE = 'frame= frames= region= csv= json';
const DISPLAY =
  'chroma= channel= bayer= black-level= gains= white-balance= exposure= gamma= field= field-storage=';
const OUTPUT = 'o= output= type= frame= frames= depth= region= only-plane= flip= rotate= fps=';
const COMMANDS = {
  stridescope: `[source...] V version ${LAYOUT}`,
  serve: `[source...] port= ${LAYOUT}`,
  formats: '[name] json',
  layout: `[source] json ${LAYOUT}`,
  probe: `<source> at= byte= frame= chroma= json ${LAYOUT}`,
  convert: `<source> ${OUTPUT} to= to-stride= to-rows= to-matrix= to-range= ${DISPLAY} ${LAYOUT}`,
  detect: `<file> json ${LAYOUT}`,
  check: `<source> frame= json ${LAYOUT}`,
  stats: `<source> over-time defect-threshold= ${MEASURE} ${LAYOUT}`,
  compare: `<a> <b> b-frame= ${MEASURE} ${LAYOUT} ${LAYOUT.replace(/\S+/g, 'b-$&')}`,
  devices: '[where] via= json',
  capture: '<device> o= output= count= format= size= stride= fps= input= set= method= timeout= via= json',
};

it.each(Object.entries(COMMANDS))('%s keeps its arguments and flags', (name, pinned) => {
  vi.stubGlobal('STRIDESCOPE_VERSION', '0');
  const program = createProgram();
  const { registeredArguments, options } = [program, ...program.commands].find(
    (each) => each.name() === name,
  );
  const words = [
    ...registeredArguments.map((each) =>
      each.required ? `<${each.name()}>` : `[${each.name()}${each.variadic ? '...' : ''}]`,
    ),
    ...options.flatMap(({ short, long, required }) =>
      [short, long].filter(Boolean).map((flag) => flag.replace(/^--?/, '') + (required ? '=' : '')),
    ),
  ];
  expect(pinned.split(' ').filter((word) => !words.includes(word))).toEqual([]);
});

const { write, path } = scratchFolder();
const picture = write('picture', landscapeNv12(330, 250, { stride: 384, rows: 256 }));
const [a, b] = [1, 2].map((seed) => write(`noise${seed}`, noise(3 * 384, seed)));
const y4m = write('clip', 'YUV4MPEG2 W2 H2 F25:1 A1:1 Ip C420jpeg\nFRAME\nabcdef');
const SMALL = ['--format', 'NV12', '--size', '16x16'];
const CAMERA = viaFakeCamera('camera');
const REPORTS = {
  formats: ['formats', 'NV12'],
  layout: ['layout', y4m],
  'layout of words': [
    'layout',
    '--format',
    'Y16',
    '--size',
    '2x2',
    '--bits',
    '10',
    '--shift',
    '2',
    '--endian',
    'be',
  ],
  'probe --at': ['probe', a, ...SMALL, '--at', '1,1'],
  'probe --byte': ['probe', a, ...SMALL, '--byte', '1'],
  detect: ['detect', picture, '--format', 'NV12'],
  check: ['check', picture, '--format', 'NV12', '--size', '330x250'],
  stats: ['stats', a, ...SMALL, '--region', '0,0,8,8', '--over-time'],
  compare: ['compare', a, b, ...SMALL],
  devices: ['devices', ...CAMERA],
  capture: ['capture', '/dev/video0', ...CAMERA, '--fps', '15', '--count', '1', '-o', path('recording')],
};
/** For each report, its fields with a blank value of their type. */
const SAMPLES = JSON.parse(readFileSync(new URL('contract.sample.json', import.meta.url), 'utf8'));

/** Such as ".planes[].stride: number". */
function fieldsOf(value: unknown, name = ''): string[] {
  if (Array.isArray(value)) return [`${name}: list`, ...value.flatMap((each) => fieldsOf(each, `${name}[]`))];
  if (typeof value !== 'object' || value === null)
    return [`${name}: ${value === null ? 'null' : typeof value}`];
  return Object.entries(value).flatMap(([key, inner]) => fieldsOf(inner, `${name}.${key}`));
}

it.each(Object.entries(REPORTS))('%s keeps its JSON fields', (name, words) => {
  const printed = fieldsOf(stridescopeJson(words));
  expect(fieldsOf(SAMPLES[name]).filter((field) => !printed.includes(field))).toEqual([]);
});
