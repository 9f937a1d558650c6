/** Lets an action reach the component that must carry it out, such as focusing a field or opening a dialog. */

export type UiRequest =
  | 'openRemote'
  | 'showLayout'
  | 'applyFix'
  | 'nextPane'
  | 'previousPane'
  | 'goTo'
  | 'find'
  | 'pickFormat'
  | 'showShortcuts'
  | 'showPresets'
  | 'importLayout'
  | 'exportFrames';

const requests = new EventTarget();

export function request(name: UiRequest): void {
  // The pane that answers may only just have been opened, and not be there until the next drawing.
  requestAnimationFrame(() => requests.dispatchEvent(new Event(name)));
}

/** Returns the way to stop. */
export function onRequest(name: UiRequest, listener: () => void): () => void {
  requests.addEventListener(name, listener);
  return () => requests.removeEventListener(name, listener);
}
