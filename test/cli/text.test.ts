/** Names, labels and headers are other people's text, and a terminal must only show it. */
import { expect, it } from 'vitest';
import { stridescope } from '../support/cli';
import { viaFakeCamera } from '../support/fake-camera';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();
const TEXT = '=1\x1b[31m\x07\r\x7f\x9b\u202e\nforged';
const LAYOUT = ['--format', 'NV12', '--size', '2x2'];
const [dump, other] = [scratch.write(TEXT, 'abcdef'), scratch.write('other', 'abcdeX')];
const planes = [scratch.write(`${TEXT}.y`, 'abcd'), '--plane', scratch.write(`${TEXT}.uv`, 'ef')];
const y4m = scratch.write('header.y4m', `YUV4MPEG2 W2 H2 C${TEXT.replace(/\s/g, '')}\n`);
const sidecar = scratch.write('sidecar', JSON.stringify({ format: TEXT, width: 2, height: 2 }));
const CAMERA = viaFakeCamera(TEXT);
const OBEYED = /[^\P{Cc}\n]|\u202e/u;

it.each([
  ['a missing file', ['layout', `${dump}.absent`]],
  ['a name in a table', ['probe', ...planes, ...LAYOUT, '--at', '0,0']],
  ['a name in a line', ['compare', dump, other, ...LAYOUT]],
  ['a header', ['layout', y4m]],
  ['a sidecar', ['layout', '--layout', sidecar]],
  ['a flag', ['layout', `--${TEXT}`]],
  ['a list of devices', ['devices', ...CAMERA]],
  ["a device's inputs and controls", ['devices', '/dev/video0', ...CAMERA]],
  [
    "a board's failure",
    ['capture', '/dev/video0', ...CAMERA, '--input', '0', '-o', scratch.path('recording')],
  ],
])('%s is shown, and not obeyed', (_, words) => {
  const { stdout, stderr } = stridescope(words);
  expect(stdout + stderr).toContain('=1\\x1b[31m\\x07');
  expect(stdout + stderr).not.toMatch(OBEYED);
  expect(stdout + stderr).not.toMatch(/^forged/m);
});

it.each([
  ['a name', ['probe', dump, ...LAYOUT, '--at', '0,0'], (json) => json.samples[0].file],
  ['a label', ['devices', ...CAMERA], (json) => json[0].controls[0].label],
])('JSON escapes %s, and gives it back whole', (_, words, pick) => {
  const { stdout } = stridescope([...words, '--json']);
  expect(stdout).not.toMatch(OBEYED);
  expect(pick(JSON.parse(stdout))).toBe(TEXT);
});

it('CSV makes a name neither a formula nor a command to the terminal', () => {
  const { stdout } = stridescope(['compare', dump, other, ...LAYOUT, '--csv', '-']);
  expect(stdout).toContain(`,"'=1\\x1b[31m`);
  expect(stdout).not.toMatch(OBEYED);
});
