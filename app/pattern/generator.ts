/** The built-in test pattern, as a file that exists only when it is read. */
import { encodeSample } from '../colour/encode';
import type { Component } from '../formats/format';
import type { Layout, LayoutRequest } from '../layout/layout';
import { strideStep } from '../layout/planes';
import { withoutBlanks } from '../layout/request';
import { resolveLayout } from '../layout/resolve';
import { blankFrame } from '../samples/blank';
import { gridSize } from '../samples/locate';
import { readSampleRow, writeSampleRow } from '../samples/rows';
import type { ByteSource } from '../storage/byte-source';
import { alignUp } from '../text/numbers';
import { background, ball, ballBounds, bandAt, PATTERN_FRAMES } from './scene';

export const PATTERN_LOCATION = 'pattern:';

/** Not black, so that padding stands out in the memory view and wherever a wrong stride drags it in. */
const PADDING_BYTE = 0x55;

/** Completes a request for the generator. Unless told otherwise it pads rows and planes as hardware would. */
export function patternRequest(asked: LayoutRequest): LayoutRequest {
  const request = { format: 'NV12M', width: 1280, height: 720, ...withoutBlanks(asked) };
  if (request.strides || request.offsets || request.frameSize !== undefined) return request;
  const { format, planes } = resolveLayout(request);
  const [{ stride, rows }] = planes;
  const firstPlane = format.planes[0];
  return {
    ...request,
    strides: [alignUp(alignUp(stride + 1, stride < 512 ? 32 : 128), strideStep(firstPlane))],
    rows: request.rows ?? [alignUp(alignUp(rows, 32), firstPlane.tiling?.lines ?? 1)],
  };
}

export function patternSource(layout: Layout): ByteSource {
  const { skip, frameSize } = layout;
  const size = skip + frameSize * PATTERN_FRAMES;
  const frameBytes = frameRenderer(layout);
  return {
    name: 'Test pattern',
    size,
    async read(into, offset) {
      const end = Math.min(size, offset + into.length);
      into.fill(0, 0, Math.max(0, skip - offset));
      for (let at = Math.max(offset, skip); at < end;) {
        const inFrame = (at - skip) % frameSize;
        const part = frameBytes(Math.floor((at - skip) / frameSize)).subarray(inFrame, inFrame + end - at);
        into.set(part, at - offset);
        at += part.length;
      }
      return Math.max(0, end - offset);
    },
    async close() {},
  };
}

/** Draws the background once, and for each frame only the ball. The bytes are valid until the next call. */
function frameRenderer(layout: Layout): (frame: number) => Uint8Array {
  let still: Uint8Array | undefined;
  let current: Uint8Array | undefined;
  let drawn = -1;
  return (frame) => {
    still ??= drawBackground(layout);
    current ??= new Uint8Array(still.length);
    if (frame !== drawn) {
      current.set(still);
      for (const component of layout.format.components) drawBall(layout, current, component, frame);
      drawn = frame;
    }
    return current;
  };
}

function drawBackground(layout: Layout): Uint8Array {
  const bytes = blankFrame(layout, PADDING_BYTE);
  for (const component of layout.format.components) {
    const { columns, rows } = gridSize(layout, component);
    const encoded = new Map<string, Uint32Array>();
    for (let row = 0; row < rows; row++) {
      const y = row * component.subY;
      const key = `${bandAt(layout, y)} ${y % (layout.format.mosaic?.size ?? 1)}`;
      const values =
        encoded.get(key) ??
        Uint32Array.from({ length: columns }, (_, column) => {
          const x = column * component.subX;
          return encodeSample(layout, component, x, y, background(layout, x, y));
        });
      encoded.set(key, values);
      writeSampleRow(layout, bytes, component, row, values);
    }
  }
  return bytes;
}

function drawBall(layout: Layout, bytes: Uint8Array, component: Component, frame: number): void {
  const bounds = ballBounds(layout, frame);
  const { subX, subY } = component;
  const first = Math.floor(bounds.x / subX);
  const values = new Uint32Array(Math.ceil((bounds.x + bounds.width) / subX) - first);
  for (let row = Math.floor(bounds.y / subY); row * subY < bounds.y + bounds.height; row++) {
    readSampleRow(layout, bytes, component, row, values, first);
    for (let index = 0; index < values.length; index++) {
      const [x, y] = [(first + index) * subX, row * subY];
      const colour = ball(bounds, frame, x, y);
      if (colour) values[index] = encodeSample(layout, component, x, y, colour);
    }
    writeSampleRow(layout, bytes, component, row, values, first);
  }
}
