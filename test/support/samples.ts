import type { Layout, LayoutRequest } from '../../app/layout/layout';
import { resolveLayout } from '../../app/layout/resolve';
import { gridSize, locateSample, readSample, sliceMask } from '../../app/samples/locate';

/** Every sample of a frame by the reference reader, row by row, under its stored channel. */
export function allSamples(layout: Layout, bytes: Uint8Array): Record<string, number[]> {
  return Object.fromEntries(
    layout.format.components.map((component) => {
      const { columns, rows } = gridSize(layout, component);
      const read = (_, index) =>
        readSample(layout, bytes, component, index % columns, Math.floor(index / columns));
      return [component.channel, Array.from({ length: columns * rows }, read)];
    }),
  );
}

/** Visits every sample of a layout with the place of its bits. */
export function forEachSample(layout: Layout, visit): void {
  for (const component of layout.format.components) {
    const { columns, rows } = gridSize(layout, component);
    for (let row = 0; row < rows; row++)
      for (let column = 0; column < columns; column++)
        visit(component, column, row, locateSample(layout, component, column, row));
  }
}

/** For each byte of a frame, the bits that belong to some sample. */
export function sampleBits(layout: Layout): Uint8Array {
  const used = new Uint8Array(layout.frameSize);
  forEachSample(layout, (_component, _column, _row, { slices }) => {
    for (const slice of slices) used[slice.offset] |= sliceMask(slice);
  });
  return used;
}

/** A layout's numbers in brief: [offset, stride, rows] of each plane, then the frame size. */
export function geometry(request: LayoutRequest) {
  const { planes, frameSize } = resolveLayout(request);
  return [...planes.map(({ offset, stride, rows }) => [offset, stride, rows]), frameSize];
}

export function hexBytes(text: string): Uint8Array {
  return new Uint8Array(Buffer.from(text.replace(/\s/g, ''), 'hex'));
}
