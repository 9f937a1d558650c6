import type { Point } from '../../app/colour/arrangement';
import { findComponent, type Component } from '../../app/formats/format';
import { byteOffset } from '../../app/layout/addressing';
import { probeSample } from '../../app/samples/probe';
import type { Frame } from '../../app/storage/frame';
import type { HexDocument } from './document';
import type { PlaneOptions } from './plane-document';

/** One plane's samples as numbers, in the order in which they are stored, one line for each row. */
export function valuesDocument(frame: Frame, index: number, { fileOffset }: PlaneOptions): HexDocument {
  const { layout } = frame;
  const plane = layout.planes[index];
  const { group } = layout.format.planes[index];
  const perLine = group.samples.length / group.lines;

  const sampleAt = (line: number, column: number): (Point & { component: Component }) | undefined => {
    const sample = group.samples[(line % group.lines) * perLine + (column % perLine)];
    const x = Math.floor(column / perLine) * group.width + sample.x;
    const y = Math.floor(line / group.lines) * group.height + sample.y;
    const component = findComponent(layout.format, sample.channel);
    return component && x < layout.width && y < layout.height ? { component, x, y } : undefined;
  };
  const covers = ({ subX, subY }: Component, corner: Point, { x, y }: Point): boolean =>
    x >= corner.x && x < corner.x + subX && y >= corner.y && y < corner.y + subY;

  return {
    lines: plane.usedRows,
    columns: Math.ceil(layout.width / group.width) * perLine,
    cellWidth: Math.max(...layout.format.components.map(({ bits }) => String(2 ** bits - 1).length)),
    byRows: true,
    lastOffset: fileOffset(layout.dataEnd - 1),
    format: String,
    offsetOf: (line) => fileOffset(byteOffset(plane, line, 0)),
    rowOf: (line) => line,
    cell(line, column, link) {
      const sample = sampleAt(line, column);
      if (!sample) return undefined;
      const { component } = sample;
      const { value, channel } = probeSample(frame, component, sample.x, sample.y);
      const isLit = link?.samples.some(
        (lit) => lit.stored === component.channel && covers(component, sample, lit),
      );
      return { value, tone: channel, lit: isLit ? 0xff : undefined };
    },
    targetAt({ line, column }) {
      const sample = sampleAt(line, column);
      return sample && { kind: 'pixel', x: sample.x, y: sample.y };
    },
    placeOf({ samples }) {
      for (const { stored, x, y } of samples) {
        const [inX, inY] = [x % group.width, y % group.height];
        const at = group.samples.findIndex(
          (sample) =>
            sample.channel === stored &&
            inX >= sample.x &&
            inX < sample.x + sample.width &&
            inY >= sample.y &&
            inY < sample.y + sample.height,
        );
        if (at < 0) continue;
        const line = Math.floor(y / group.height) * group.lines + Math.floor(at / perLine);
        return { line, column: Math.floor(x / group.width) * perLine + (at % perLine) };
      }
      return undefined;
    },
  };
}
