import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findFormat, fourccCode } from '../../app/formats/names';
import { lacks } from '../support/needs';

const DEFINITION = /#define V4L2_PIX_FMT_(\w+)\s+v4l2_fourcc(_be)?\('(.)', '(.)', '(.)', '(.)'\)/g;

test.skipIf(lacks('kernelHeaders'))("every format of Linux's header is known, under the same code", () => {
  const definitions = [...readFileSync('/usr/include/linux/videodev2.h', 'utf8').matchAll(DEFINITION)];
  expect(definitions.length).toBeGreaterThan(190);
  const wrong = definitions.filter(([, macro, bigEndian, ...letters]) => {
    const code = Buffer.from(letters.join('')).readUInt32LE() + (bigEndian ? 2 ** 31 : 0);
    return fourccCode(findFormat(`V4L2_PIX_FMT_${macro}`)?.spec.fourcc ?? '') !== code;
  });
  expect(wrong.map(([, macro]) => macro)).toEqual([]);
});
