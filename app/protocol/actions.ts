/** What the menu, the keyboard and the shortcut sheet offer. One list, so that they cannot disagree. */

export interface Action {
  readonly label: string;
  /** In Electron's spelling, with Ctrl standing for Cmd on macOS. The first is the one shown. */
  readonly keys?: readonly string[];
  /** Starts a new section of its menu. */
  readonly separated?: boolean;
}

export const MENUS = {
  File: {
    open: { label: 'Open…', keys: ['Ctrl+O'] },
    openFolder: { label: 'Open Folder of Frames…', keys: ['Ctrl+Shift+O'] },
    openPlanes: { label: 'Open One File per Plane…' },
    openRemote: { label: 'Open from a Board…', keys: ['Ctrl+Shift+B'] },
    openPattern: { label: 'Test Pattern', keys: ['Ctrl+T'] },
    exportFrames: { label: 'Export…', keys: ['Ctrl+E'], separated: true },
    saveSidecar: { label: 'Save Layout Beside File', keys: ['Ctrl+S'] },
    snapshot: { label: 'Save Camera Snapshot…', keys: ['Ctrl+Shift+S'] },
    toggleRecording: { label: 'Start or Stop Recording…', keys: ['Ctrl+Shift+E'] },
    close: { label: 'Close Source', keys: ['Ctrl+W'], separated: true },
  },
  Layout: {
    undo: { label: 'Undo', keys: ['Ctrl+Z'] },
    redo: { label: 'Redo', keys: ['Ctrl+Shift+Z', 'Ctrl+Y'] },
    detect: { label: 'Detect from the Bytes', keys: ['D'], separated: true },
    applyFix: { label: 'Apply the First Fix', keys: ['A'] },
    pickFormat: { label: 'Choose Format', keys: ['Ctrl+K'] },
    strideDown: { label: 'Stride − 1', keys: ['['], separated: true },
    strideUp: { label: 'Stride + 1', keys: [']'] },
    strideDownAligned: { label: 'Stride to Previous Multiple of 16', keys: ['{'] },
    strideUpAligned: { label: 'Stride to Next Multiple of 16', keys: ['}'] },
    importLayout: { label: 'Read Layout from Text…', keys: ['Ctrl+Shift+V'], separated: true },
    showPresets: { label: 'Presets…', keys: ['Ctrl+P'] },
    copyCommandLine: { label: 'Copy as Command Line', keys: ['Ctrl+Shift+C'] },
  },
  View: {
    showPicture: { label: 'Picture', keys: ['1'] },
    showPlanes: { label: 'Planes', keys: ['2'] },
    showMemory: { label: 'Memory', keys: ['3'] },
    nextChannel: { label: 'Next Channel', keys: ['C'] },
    rotate: { label: 'Rotate Clockwise', keys: ['R'] },
    flipX: { label: 'Flip Left to Right', keys: ['H'] },
    flipY: { label: 'Flip Top to Bottom', keys: ['V'] },
    toggleOverlay: { label: 'Stride Overlay', keys: ['S'], separated: true },
    toggleGrid: { label: 'Pixel Grid and Values', keys: ['G'] },
    toggleSiting: { label: 'Chroma Siting', keys: ['M'] },
    zoomFit: { label: 'Fit', keys: ['F'], separated: true },
    zoomActual: { label: 'Actual Size', keys: ['0'] },
    zoomPixels: { label: 'Zoom to Pixel Values', keys: ['Z'] },
    zoomIn: { label: 'Zoom In', keys: ['=', '+'] },
    zoomOut: { label: 'Zoom Out', keys: ['-'] },
    toggleSources: { label: 'Sources Pane', keys: ['Ctrl+B'], separated: true },
    toggleHex: { label: 'Hex Pane', keys: ['Ctrl+J'] },
    toggleScopes: { label: 'Scopes Pane', keys: ['W'] },
    toggleInspector: { label: 'Layout Pane', keys: ['Ctrl+I'] },
    toggleTheme: { label: 'Dark or Light Theme', keys: ['Ctrl+Shift+L'] },
  },
  Go: {
    togglePlay: { label: 'Play or Pause', keys: ['Space'] },
    previousFrame: { label: 'Previous Frame', keys: [','] },
    nextFrame: { label: 'Next Frame', keys: ['.'] },
    firstFrame: { label: 'First Frame', keys: ['<'] },
    lastFrame: { label: 'Last Frame', keys: ['>'] },
    toggleLoop: { label: 'Loop', keys: ['L'] },
    goTo: { label: 'Go to Offset or Pixel', keys: ['Ctrl+G'], separated: true },
    find: { label: 'Find Bytes', keys: ['Ctrl+F'] },
    nextSource: { label: 'Next Source', keys: ['Ctrl+PageDown'], separated: true },
    previousSource: { label: 'Previous Source', keys: ['Ctrl+PageUp'] },
    nextPane: { label: 'Next Pane', keys: ['F6'] },
    previousPane: { label: 'Previous Pane', keys: ['Shift+F6'] },
  },
  Compare: {
    toggleCompare: { label: 'Compare Two Sources', keys: ['X'] },
    firstDifference: { label: 'First Difference', keys: ['Ctrl+D'], separated: true },
    nextDifference: { label: 'Next Difference', keys: ['N'] },
    previousDifference: { label: 'Previous Difference', keys: ['Shift+N'] },
  },
  Help: {
    showShortcuts: { label: 'Keyboard Shortcuts', keys: ['?', 'F1'] },
  },
} as const satisfies Record<string, Record<string, Action>>;

type Menus = typeof MENUS;
export type ActionId = { [Menu in keyof Menus]: keyof Menus[Menu] }[keyof Menus];

export const ACTIONS = Object.assign({}, ...Object.values(MENUS)) as Record<ActionId, Action>;
