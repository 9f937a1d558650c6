import type { ActionId } from './actions';

/** All that crosses Electron's IPC. */
export const IPC = { action: 'stridescope:action', dropped: 'stridescope:dropped' } as const;

/** What the preload script puts on `window.desktop`. A browser has none. */
export interface DesktopBridge<DroppedFile> {
  onAction(listener: (action: ActionId) => void): void;
  /** Takes the files themselves, so that the page cannot name a path of its own choosing. */
  openDropped(files: readonly DroppedFile[]): void;
}
