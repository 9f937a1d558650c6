import type { Inspection } from '../../session/inspection';
import { palette } from '../../theme/palette';
import { viewOptions } from '../view-options';
import { jpegScene } from './jpeg';
import { memoryScene } from './memory';
import { pictureScene } from './picture';
import { planesScene } from './planes';
import type { Scene } from './scene';
import { turnedScene } from './turned';

/** The scene for the frame on show. It reads only the signals that the chosen view depends on. */
export function sceneOf(inspection: Inspection): Scene | undefined {
  const layout = inspection.layout.value;
  if (!layout) return undefined;
  switch (inspection.camera.mode.value) {
    case 'picture':
      if (inspection.jpegSize.value)
        return turnedScene(jpegScene(inspection.jpegSize.value), inspection.orientation.value);
      return turnedScene(
        pictureScene(layout, inspection.display.value, viewOptions.overlay.value),
        inspection.orientation.value,
      );
    case 'planes':
      return planesScene(layout, viewOptions.overlay.value);
    case 'memory':
      return memoryScene(layout, palette.value);
  }
}
