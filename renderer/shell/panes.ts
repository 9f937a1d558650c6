import { html, type TemplateResult } from 'lit';
import { clamp } from '../clamp';
import { preferences, setPreferences } from '../session/session';
import { arrowStep } from '../widgets/arrow-keys';
import { drag } from '../widgets/drag';

/** Sizes in CSS pixels. `grows` is the direction in which a drag enlarges the pane. */
const PANES = {
  sources: { title: 'Sources', size: 176, least: 130, most: 420, grows: [1, 0] },
  inspector: { title: 'Layout', size: 312, least: 280, most: 560, grows: [-1, 0] },
  hex: { title: 'Hex', size: 212, least: 110, most: 1400, grows: [0, -1] },
  scopes: { title: 'Scopes', size: 420, least: 300, most: 1600, grows: [-1, 0] },
} as const;

export type PaneName = keyof typeof PANES;

export function pane(name: PaneName): { size: number; open: boolean } {
  return preferences.value[name] ?? { size: PANES[name].size, open: name !== 'scopes' };
}

export function showPane(name: PaneName, open: boolean): void {
  if (pane(name).open !== open) setPreferences({ [name]: { ...pane(name), open } });
}

/** The border of a pane, which resizes it by pointer or arrow keys. A double click restores its size. */
export function splitter(name: PaneName): TemplateResult {
  const { title, size: usual, least, most, grows } = PANES[name];
  const { size, open } = pane(name);
  const resize = (dx: number, dy: number, save: boolean): void =>
    setPreferences(
      { [name]: { open, size: Math.round(clamp(size + dx * grows[0] + dy * grows[1], least, most)) } },
      { save },
    );
  const onKey = (event: KeyboardEvent): void => {
    const step = arrowStep(event.key);
    if (step) resize(16 * step[0], 16 * step[1], true);
  };
  const onPress = (event: PointerEvent): void =>
    drag(event, {
      move: (dx, dy) => resize(dx, dy, false),
      end: () => setPreferences({ [name]: pane(name) }),
    });
  return html`<div
    class="splitter"
    role="separator"
    tabindex="0"
    aria-label="${title} pane size"
    aria-orientation=${grows[0] === 0 ? 'horizontal' : 'vertical'}
    aria-valuenow=${size}
    @pointerdown=${onPress}
    @keydown=${onKey}
    @dblclick=${() => setPreferences({ [name]: { open, size: usual } })}
  ></div>`;
}
