import { expect, it } from 'vitest';
import { Camera } from './camera';
import { toScene } from './viewport';

it('keeps the same column in the middle when its canvas is halved, as for a comparison', () => {
  const camera = new Camera();
  const stage = (width) => ({
    scene: { width: 1920, height: 1080 },
    canvas: { width, height: 400, ratio: 1 },
  });
  camera.stage.value = stage(800);
  camera.set({ scale: 2, x: -1000, y: -300 });
  camera.stage.value = stage(400);
  expect(toScene(camera.viewport.value, { x: 200, y: 0 })).toEqual({ x: 700, y: 150 });
});
