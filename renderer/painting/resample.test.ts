import { describe, expect, it } from 'vitest';
import { drawAveraged, drawNearest, place } from './resample';

const CONTENT = [
  [10, 20, 30],
  [40, 50, 60],
];
const rows = (y, x, count) => Uint32Array.from(CONTENT[y].slice(x, x + count));

function draw(method, viewport, [width, height], turn?) {
  const size = turn?.transposed ? { width: 2, height: 3 } : { width: 3, height: 2 };
  const placement = place(
    { rect: { x: 0, y: 0, ...size }, content: { kind: 'picture' }, turn },
    { x: 0, y: 0, ...viewport },
    { width, height },
  );
  const out = new Uint32Array(width * height);
  const result = placement && method(rows, placement, out, () => false);
  return result === false ? undefined : [...out].map((pixel) => pixel & 0xff);
}

describe('resampling', () => {
  it('repeats units when enlarging, and clips at the canvas', () => {
    expect(draw(drawNearest, { scale: 2, x: -3, y: -1 }, [4, 3])).toEqual([
      20, 30, 30, 0, 50, 60, 60, 0, 50, 60, 60, 0,
    ]);
  });

  it('draws nothing of a patch that is out of sight', () => {
    expect(draw(drawNearest, { scale: 1, x: -3 }, [2, 1])).toEqual([0, 0]);
  });

  it('transposes and mirrors', () => {
    expect(draw(drawNearest, { scale: 1 }, [2, 3], { transposed: true, mirrorX: true })).toEqual([
      40, 10, 50, 20, 60, 30,
    ]);
  });

  it('weighs each unit by how much of it a pixel covers', () => {
    // The first pixel covers one and a half units each way.
    const mean = (10 + 20 / 2 + 40 / 2 + 50 / 4) / 2.25;
    expect(draw(drawAveraged, { scale: 2 / 3 }, [2, 1])[0]).toBe(Math.round(mean));
  });

  it('gives up averaging when told to', () => {
    expect(
      draw((rows, placement, out) => drawAveraged(rows, placement, out, () => true), { scale: 0.5 }, [2, 1]),
    ).toBeUndefined();
  });
});
