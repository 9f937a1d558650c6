/** Moves the keyboard from pane to pane, since Tab takes dozens of presses to cross one. */

/** Each pane, and where in it the focus lands. */
const LANDINGS: Record<string, string> = {
  'ss-source-list': 'button',
  'ss-viewer': '[tabindex="0"]',
  'ss-compare-view': '[tabindex="0"]',
  'ss-candidate-strip': '.card',
  'ss-hex-pane': 'canvas[tabindex]',
  'ss-scopes-pane': 'button',
  'ss-inspector-pane': 'button:enabled',
  'ss-toolbar': 'button:enabled',
};

export function focusNextPane(root: ParentNode, direction: 1 | -1): void {
  const panes = Object.entries(LANDINGS).flatMap(([name, landing]) => {
    const pane = root.querySelector(name);
    const target = pane && firstInside(pane, landing);
    return target ? [{ pane, target }] : [];
  });
  const current = panes.findIndex(({ pane }) => pane.matches(':focus-within'));
  const next = current < 0 && direction < 0 ? -1 : current + direction;
  panes.at(next % panes.length)?.target.focus();
}

function firstInside({ shadowRoot }: Element, selector: string): HTMLElement | undefined {
  for (const element of shadowRoot?.querySelectorAll<HTMLElement>('*') ?? []) {
    const found = element.matches(selector) ? element : firstInside(element, selector);
    if (found) return found;
  }
  return undefined;
}
