import { expect, it } from 'vitest';
import { parseWindowArguments } from './window-arguments';

it.each([
  ['', []],
  ['--no-sandbox --', []],
  ['--no-sandbox a.yuv --ozone-platform=x11 b.yuv -', ['a.yuv', 'b.yuv', '-']],
  ['file:///dumps/my%20clip.yuv', ['/dumps/my clip.yuv']],
  ['--no-sandbox -- -- --odd-name', ['--odd-name']],
  ['--format NV12', ['pattern:']],
])('Electron, given "%s", opens %j', (line, locations) => {
  const sources = parseWindowArguments(line.split(' ').filter(Boolean));
  expect(sources.map(({ location }) => location)).toEqual(locations);
});

it("takes layout flags from among Chromium's switches", () => {
  expect(parseWindowArguments(['--no-sandbox', 'a.yuv', '--size', '64x32'])).toMatchObject([
    { location: 'a.yuv', layout: { width: 64, height: 32 } },
  ]);
});
