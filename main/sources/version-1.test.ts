/** Users have these on their disks. The samples never change: a later version gets samples of its own. */
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { layoutToJson } from '../../app/layout/json';
import { resolveLayout } from '../../app/layout/resolve';
import { closeDump } from '../../app/storage/dump';
import { countFrames } from '../../app/storage/storage';
import { scratchFolder } from '../../test/support/scratch';
import { openSource } from './open-source';
import { saveSidecar } from './save-sidecar';

const scratch = scratchFolder();
const RECORDING_FIELDS = ['recordedAt', 'device', 'controls', 'recording', 'frames'];

it.each([
  ['plain', 32 + 2 * 160],
  ['recording', 2 * 103_680],
])('all of a version 1 %s sidecar is read, and outlives being saved again', async (kind, length) => {
  const text = readFileSync(new URL(`version-1.${kind}.sample.json`, import.meta.url), 'utf8');
  const [location, sidecar] = [
    scratch.write(kind, new Uint8Array(length)),
    scratch.write(`${kind}.layout.json`, text),
  ];
  const { dump, layout: request, suggestions, origin, notes } = await openSource({ location });
  await closeDump(dump);
  const layout = resolveLayout(request);
  expect([origin, notes, countFrames(dump, layout)]).toEqual([
    'sidecar',
    [],
    { whole: 2, viewable: 2, leftover: 0 },
  ]);
  const stated = Object.entries(JSON.parse(text)).filter(([field]) => !RECORDING_FIELDS.includes(field));
  expect({ version: 1, ...layoutToJson(layout), ...suggestions }).toEqual(Object.fromEntries(stated));

  await saveSidecar(location, layout, suggestions);
  expect(JSON.parse(readFileSync(sidecar, 'utf8'))).toEqual(JSON.parse(text));
});
