import type { Rect } from '../../app/layout/layout';
import { clamp } from '../clamp';
import { intersection, scaled } from './rects';
import type { Label } from './scenes/scene';
import type { Stage } from './stage';
import { toCanvas } from './viewport';

/** In CSS pixels. The text is monospaced, so a label's width is known without laying it out. */
export const LABEL = { height: 18, advance: 6.3, padding: 6, swatch: 13, gap: 4 };

/** Puts each label by its subject, in sight and clear of the others. The boxes are in CSS pixels. */
export function placeLabels(
  labels: readonly Label[],
  { viewport, canvas }: Stage,
): { label: Label; box: Rect }[] {
  const view = scaled({ x: 0, y: 0, ...canvas }, 1 / canvas.ratio);
  const placed: { label: Label; box: Rect }[] = [];
  // Where a plane starts matters most, so those labels choose their places first.
  for (const label of labels.toSorted((a, b) => Number(!a.channel) - Number(!b.channel))) {
    const subject = scaled(toCanvas(viewport, label.rect), 1 / canvas.ratio);
    const wanted = wantedBox(label, subject, view);
    if (!wanted) continue;
    const taken = placed.map(({ box }) => box);
    placed.push({ label, box: clearOf(wanted, taken, view) });
  }
  return placed;
}

function wantedBox({ text, anchor, channel }: Label, subject: Rect, view: Rect): Rect | undefined {
  const shown = intersection(subject, view);
  if (!shown) return undefined;
  const { height, gap } = LABEL;
  const width = Math.ceil(text.length * LABEL.advance + 2 * LABEL.padding + (channel ? LABEL.swatch : 0));
  const [right, bottom] = [subject.x + subject.width, subject.y + subject.height];
  const [middleX, middleY] = [shown.x + (shown.width - width) / 2, shown.y + (shown.height - height) / 2];
  const [x, y] = {
    below: [shown.x, bottom + 2 * gap],
    'top-left': [shown.x + gap, subject.y + gap],
    'top-right': [right - width - gap, shown.y + gap],
    centre: [middleX, middleY],
    hanging: shown.height > height ? [middleX, middleY] : [shown.x + shown.width - width, bottom + 2 * gap],
  }[anchor];
  if (y < 0 || y + height > view.height || x > view.width) return undefined;
  return { x: clamp(x, 0, view.width - width), y, width, height };
}

/** Moves a box to the right of whatever it hits while there is room, and otherwise down, or up from the view's foot. */
function clearOf(wanted: Rect, taken: readonly Rect[], view: Rect): Rect {
  let box = wanted;
  let isRising = false;
  for (let moves = 0; moves <= 2 * taken.length; moves++) {
    const hit = taken.find((other) => intersection(other, box));
    if (!hit) break;
    const x = hit.x + hit.width + LABEL.gap;
    const pitch = hit.height + 2;
    if (x + box.width <= view.width) box = { ...box, x };
    else {
      isRising ||= hit.y + 2 * pitch > view.height;
      box = { ...wanted, y: isRising ? hit.y - pitch : hit.y + pitch };
    }
  }
  return box;
}
