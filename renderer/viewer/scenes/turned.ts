import type { Point } from '../../../app/colour/arrangement';
import { asFlipsAndTranspose, type Orientation } from '../../../app/colour/orientation';
import type { Rect } from '../../../app/layout/layout';
import type { Label, Scene } from './scene';

/** A scene flipped or rotated for display. Its padding turns with it, and still points at the same bytes. */
export function turnedScene(scene: Scene, orientation: Orientation): Scene {
  const { flipX, flipY, transposed } = asFlipsAndTranspose(orientation);
  // Flipping before the axes are swapped is the same as mirroring the other axis after.
  const [mirrorX, mirrorY] = transposed ? [flipY, flipX] : [flipX, flipY];
  const turn = { transposed, mirrorX, mirrorY };
  if (!transposed && !mirrorX && !mirrorY) return scene;
  const swap = (rect: Rect): Rect =>
    transposed ? { x: rect.y, y: rect.x, width: rect.height, height: rect.width } : rect;
  const { width, height } = swap({ x: 0, y: 0, width: scene.width, height: scene.height });
  const mirror = (rect: Rect): Rect => ({
    ...rect,
    x: mirrorX ? width - rect.x - rect.width : rect.x,
    y: mirrorY ? height - rect.y - rect.height : rect.y,
  });
  const forth = (rect: Rect): Rect => mirror(swap(rect));
  const back = (rect: Rect): Rect => swap(mirror(rect));
  const dot = ({ x, y }: Point): Rect => ({ x, y, width: 0, height: 0 });
  const turnLabel = (label: Label): Label => ({
    ...label,
    rect: forth(label.rect),
    anchor: label.anchor === 'hanging' ? 'centre' : label.anchor,
  });
  // A ruler reads from left to right.
  const keepsRulers = !transposed && !mirrorX;

  return {
    width,
    height,
    patches: scene.patches.map((patch) => ({ ...patch, rect: forth(patch.rect), turn })),
    outlines: scene.outlines.map(forth),
    overlay: {
      hatches: scene.overlay.hatches.map(forth),
      labels: [...scene.overlay.labels, ...(keepsRulers ? [] : rowPaddingLabels(scene))].map(turnLabel),
      strides: keepsRulers ? scene.overlay.strides : [],
    },
    tiles: scene.tiles.map(({ rect, tile, indexAt }) => ({
      rect: forth(rect),
      tile: swap({ x: 0, y: 0, ...tile }),
      indexAt: (point) => indexAt(back(dot(point))),
    })),
    captions: scene.captions.map(turnLabel),
    valueSize: scene.valueSize,
    targetAt: (point) => scene.targetAt(back(dot(point))),
    highlights: (link) => scene.highlights(link).map(forth),
    valuesAt: (frame, unit) => scene.valuesAt(frame, back(dot(unit))),
    sitesIn(part) {
      const { x, y, ...size } = back(part);
      const whole = { x: Math.floor(x), y: Math.floor(y), width: size.width + 1, height: size.height + 1 };
      return scene.sitesIn?.(whole).map((site) => forth(dot(site))) ?? [];
    },
  };
}

/** What the rulers would have said. */
function rowPaddingLabels({ overlay }: Scene): Label[] {
  return overlay.strides.flatMap(({ padding }) => padding ?? []);
}
