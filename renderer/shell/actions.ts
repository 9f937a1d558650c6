/** What each action of the menu and the keyboard does. */
import type { Signal } from '@lit-labs/preact-signals';
import { asFlipsAndTranspose, ROTATIONS } from '../../app/colour/orientation';
import { channelsOf } from '../../app/formats/format';
import { ACTIONS, type ActionId } from '../../app/protocol/actions';
import { comparison, toggleComparison } from '../compare/choice';
import { copyCommandLine, saveSidecar } from '../layout-panel/sharing';
import { snapshot, toggleRecording } from '../live/live-actions';
import type { Inspection } from '../session/inspection';
import { steppedStride, withStride } from '../session/layout-changes';
import { chooseFiles, openPattern } from '../session/opening';
import { active, inspections, send, setPreferences } from '../session/session';
import { palette } from '../theme/palette';
import { viewOptions } from '../viewer/view-options';
import { button, type ButtonOptions } from '../widgets/parts';
import { pane, showPane, type PaneName } from './panes';
import { request, type UiRequest } from './ui-requests';

type Run = () => unknown;

const onActive =
  (run: (inspection: Inspection) => unknown): Run =>
  () =>
    active.value && run(active.value);
const toggle =
  (option: Signal<boolean>): Run =>
  () =>
    (option.value = !option.value);
const togglePane =
  (name: PaneName): Run =>
  () =>
    showPane(name, !pane(name).open);
const inPane =
  (name: PaneName, wanted: UiRequest): Run =>
  () => {
    showPane(name, true);
    request(wanted);
  };

const RUN: Record<ActionId, Run> = {
  open: chooseFiles,
  openFolder: () => send('chooseFiles', { what: 'folder' }),
  openPlanes: () => send('chooseFiles', { what: 'planes' }),
  openRemote: () => request('openRemote'),
  openPattern,
  snapshot: onActive(snapshot),
  toggleRecording: onActive(toggleRecording),
  exportFrames: () => request('exportFrames'),
  saveSidecar: onActive(saveSidecar),
  close: onActive(({ info }) => send('close', { source: info.value.id })),

  undo: onActive(({ editor }) => editor.undo()),
  redo: onActive(({ editor }) => editor.redo()),
  pickFormat() {
    request('showLayout');
    inPane('inspector', 'pickFormat')();
  },
  detect: onActive(({ detective }) => detective.detect()),
  applyFix: inPane('inspector', 'applyFix'),
  strideDown: stepStride(-1, 1),
  strideUp: stepStride(1, 1),
  strideDownAligned: stepStride(-1, 16),
  strideUpAligned: stepStride(1, 16),
  importLayout: () => request('importLayout'),
  showPresets: () => request('showPresets'),
  copyCommandLine: onActive(copyCommandLine),

  showPicture: onActive(({ camera }) => (camera.mode.value = 'picture')),
  showPlanes: onActive(({ camera }) => (camera.mode.value = 'planes')),
  showMemory: onActive(({ camera }) => (camera.mode.value = 'memory')),
  nextChannel: onActive(showNextChannel),
  rotate: onActive(turnClockwise),
  flipX: flip('flipX'),
  flipY: flip('flipY'),
  toggleOverlay: toggle(viewOptions.overlay),
  toggleGrid: toggle(viewOptions.grid),
  toggleSiting: toggle(viewOptions.siting),
  zoomFit: onActive(({ camera }) => camera.fit()),
  zoomActual: onActive(({ camera }) => camera.zoomTo(1)),
  zoomPixels: onActive(({ camera }) => camera.zoomToValues()),
  zoomIn: onActive(({ camera }) => camera.zoomStep(1)),
  zoomOut: onActive(({ camera }) => camera.zoomStep(-1)),
  toggleSources: togglePane('sources'),
  toggleHex: togglePane('hex'),
  toggleScopes: togglePane('scopes'),
  toggleInspector: togglePane('inspector'),
  toggleTheme: () => setPreferences({ theme: palette.value.theme === 'dark' ? 'light' : 'dark' }),

  togglePlay: onActive(({ playback }) => playback.toggle()),
  previousFrame: onActive(({ playback }) => playback.step(-1)),
  nextFrame: onActive(({ playback }) => playback.step(1)),
  firstFrame: onActive(({ playback }) => playback.show(playback.bounds.value.first)),
  lastFrame: onActive(({ playback }) => playback.show(playback.bounds.value.last)),
  toggleLoop: onActive(({ playback }) => playback.loop && toggle(playback.loop)()),
  goTo: inPane('hex', 'goTo'),
  find: inPane('hex', 'find'),
  nextSource: stepSource(1),
  previousSource: stepSource(-1),
  nextPane: () => request('nextPane'),
  previousPane: () => request('previousPane'),

  toggleCompare: onActive(toggleComparison),
  firstDifference: () => comparison.value?.differences.seek('first'),
  nextDifference: () => comparison.value?.differences.seek('next'),
  previousDifference: () => comparison.value?.differences.seek('previous'),

  showShortcuts: () => request('showShortcuts'),
};

export function runAction(id: ActionId): void {
  RUN[id]();
}

export function actionTooltip(id: ActionId): string {
  const { label, keys } = ACTIONS[id];
  return keys ? `${label} (${keys[0]})` : label;
}

/** A button for an action, named as the menu names it, with its key in the tooltip. */
export function actionButton(id: ActionId, options: Partial<ButtonOptions>): ReturnType<typeof button> {
  return button({
    label: ACTIONS[id].label,
    tooltip: actionTooltip(id),
    onClick: () => runAction(id),
    ...options,
  });
}

function stepStride(direction: 1 | -1, multiple: number): Run {
  return onActive(({ editor }) => {
    const layout = editor.layout.value;
    if (layout)
      editor.set(withStride(editor.request.value, layout, 0, steppedStride(layout, 0, direction, multiple)));
  });
}

function stepSource(direction: 1 | -1): Run {
  return onActive((inspection) => {
    const all = inspections.value;
    const next = all[(all.indexOf(inspection) + direction + all.length) % all.length];
    send('activate', { source: next.info.value.id });
  });
}

function turnClockwise({ orientation }: Inspection): void {
  const next = ROTATIONS.indexOf(orientation.value.rotate ?? 0) + 1;
  orientation.value = { ...orientation.value, rotate: ROTATIONS[next % ROTATIONS.length] };
}

/** Flips what is on the screen, so under a quarter turn it is the picture's other axis that flips. */
function flip(axis: 'flipX' | 'flipY'): Run {
  return onActive(({ orientation }) => {
    const otherAxis = axis === 'flipX' ? 'flipY' : 'flipX';
    const own = asFlipsAndTranspose(orientation.value).transposed ? otherAxis : axis;
    orientation.value = { ...orientation.value, [own]: !orientation.value[own] };
  });
}

function showNextChannel(inspection: Inspection): void {
  const format = inspection.layout.value?.format;
  const channels = [undefined, ...(format ? channelsOf(format) : [])];
  inspection.changeDisplay({
    channel: channels[(channels.indexOf(inspection.display.value.channel) + 1) % channels.length],
  });
}
