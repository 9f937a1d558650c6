/** What must hold of anything that was taken, however strange. */
import { expect } from 'vitest';
import { planeDataEnd } from '../../app/layout/addressing';
import { MAX_FRAME_BYTES, MAX_SIDE, type Layout } from '../../app/layout/layout';
import { fullRequest, minimalRequest } from '../../app/layout/request';
import { resolveLayout } from '../../app/layout/resolve';
import { classifyFileByte } from '../../app/storage/file-byte';
import { describeMisfits } from '../../app/storage/misfits';
import { countFrames, filePlace, frameExtents, type Storage } from '../../app/storage/storage';

export function expectWithin(value: number, least: number, most: number, what: string) {
  if (!Number.isSafeInteger(value) || value < least || value > most)
    throw new Error(`${what} is ${value}, outside ${least} to ${most}`);
}

export function expectSoundLayout(layout: Layout) {
  const { width, height, frameSize, dataEnd, planes } = layout;
  for (const side of [width, height]) expectWithin(side, 1, MAX_SIDE, 'a side');
  expectWithin(frameSize, dataEnd, MAX_FRAME_BYTES, 'the frame size');
  for (const plane of planes) {
    expectWithin(plane.stride, plane.rowBytes, MAX_FRAME_BYTES, 'a stride');
    expectWithin(plane.rows, plane.usedRows, MAX_FRAME_BYTES, 'a row count');
    expectWithin(planeDataEnd(plane), plane.offset + 1, dataEnd, "a plane's end");
  }
  expect(fullRequest(resolveLayout(minimalRequest(layout)))).toEqual(fullRequest(layout));
}

/** Frames lie inside their files, and a frame's byte is found again from its place in the file. */
export function expectSoundStorage(storage: Storage, layout: Layout) {
  const { whole, viewable, leftover } = countFrames(storage, layout);
  const total = storage.files.reduce((sum, { size }) => sum + size, 0);
  expectWithin(whole, 0, viewable, 'the count of whole frames');
  expectWithin(leftover, 0, total, 'the count of bytes left over');
  expect(describeMisfits(storage, layout).join()).not.toMatch(/undefined|NaN/);
  for (const frame of [0, 1, viewable >> 1, viewable - 1].filter((index) => index >= 0 && index < viewable))
    for (const { file, fileOffset, frameOffset, length } of frameExtents(storage, layout, frame)) {
      expectWithin(fileOffset, 0, storage.files[file].size - length, 'an offset in the file');
      expectWithin(frameOffset, 0, layout.frameSize - length, 'an offset in the frame');
      expect(filePlace(storage, layout, file, fileOffset)).toEqual({ kind: 'frame', frame, frameOffset });
    }
  const [{ size }] = storage.files;
  for (const offset of size > 0 ? [0, Math.floor(size / 2), size - 1] : [])
    classifyFileByte(storage, layout, 0, offset);
}
