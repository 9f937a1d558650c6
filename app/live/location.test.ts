import { expect, it } from 'vitest';
import { isDeviceLocation, locationOf, parsePlace } from './location';

it.each([
  ['ssh://board', { host: 'board' }, ''],
  [
    'ssh://a.b@corp@board.lan:2222/dev/video0',
    { user: 'a.b@corp', host: 'board.lan', port: 2222 },
    '/dev/video0',
  ],
  ['ssh://[fe80::1%eth0]:22/a%20b #1?.yuv', { host: 'fe80::1%eth0', port: 22 }, '/a%20b #1?.yuv'],
  ['ssh://board/~/dump.yuv', { host: 'board' }, './dump.yuv'],
])('reads and writes %s', (location, machine, path) => {
  expect(parsePlace(location)).toMatchObject({ machine, path });
  expect(locationOf(parsePlace(location))).toBe(location);
});

it('tells devices from dumps by name', () => {
  const devices = [
    '/dev/video12',
    'ssh://board/dev/video0',
    '/dev/v4l/by-id/usb-cam-video-index0',
    '/dev/video-front',
  ];
  const dumps = ['/dev/shm/video0', 'dev/video0', 'ssh://board/data/video0', '/dev/video/dump.yuv'];
  expect([...devices, ...dumps].filter(isDeviceLocation)).toEqual(devices);
});
