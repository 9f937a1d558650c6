import type { Layout } from '../../../app/layout/layout';
import type { Inspection } from '../../session/inspection';
import { palette } from '../../theme/palette';
import { viewOptions } from '../view-options';
import { jpegScene } from './jpeg';
import { memoryScene } from './memory';
import { pictureScene } from './picture';
import { planesScene } from './planes';
import { mergeOverlays, type Scene } from './scene';
import { turnedScene } from './turned';

/** The scene for the frame on show. It reads only the signals that the chosen view depends on. */
export function sceneOf(inspection: Inspection): Scene | undefined {
  const layout = inspection.layout.value;
  if (!layout) return undefined;
  const withOverlay = viewOptions.overlay.value && !inspection.isBare.value;
  const scene = sceneOfMode(inspection, layout, withOverlay);
  return withOverlay ? scene : { ...scene, overlay: mergeOverlays([]), tiles: [] };
}

function sceneOfMode(inspection: Inspection, layout: Layout, withPadding: boolean): Scene {
  switch (inspection.camera.mode.value) {
    case 'picture': {
      const jpegSize = inspection.jpegSize.value;
      const upright = jpegSize
        ? jpegScene(jpegSize)
        : pictureScene(layout, inspection.display.value, withPadding);
      return turnedScene(upright, inspection.orientation.value);
    }
    case 'planes':
      return planesScene(layout, withPadding);
    case 'memory':
      return memoryScene(layout, palette.value);
  }
}
