import { effect, untracked } from '@lit-labs/preact-signals';
import { linkOf, type Target } from '../session/focus';
import type { Inspection } from '../session/inspection';

/** What is pointed at or pinned on one side is, as a pixel, on the others too. Returns the way to stop. */
export function linkFocus(sides: readonly Inspection[]): () => void {
  /** Targets that were passed on, which must not be passed back. */
  const echoes = new WeakSet<Target>();
  const echoOf = ({ layout }: Inspection, target: Target | undefined): Target | undefined => {
    const corner = target && linkOf(layout.peek(), target)?.pixels.at(0);
    const echo: Target | undefined = corner && { kind: 'pixel', x: corner.x, y: corner.y };
    if (echo) echoes.add(echo);
    return echo;
  };
  const stops = sides.flatMap((side) => {
    const others = sides.filter((other) => other !== side).map(({ focus }) => focus);
    const passOn = (
      read: () => Target | undefined,
      write: (echo: Target | undefined) => void,
    ): (() => void) => {
      let wasOwn = false;
      return effect(() => {
        const target = read();
        const isOwn = target !== undefined && !echoes.has(target);
        if (isOwn || (!target && wasOwn)) untracked(() => write(echoOf(side, target)));
        wasOwn = isOwn;
      });
    };
    return [
      passOn(
        () => side.focus.hovered.value?.target,
        (echo) => others.forEach((focus) => focus.hover(echo, 'viewer')),
      ),
      passOn(
        () => side.focus.pinned.value,
        (echo) =>
          others.forEach((focus) => (echo ? focus.jumpTo(echo, ['hex']) : (focus.pinned.value = undefined))),
      ),
    ];
  });
  return () => stops.forEach((stop) => stop());
}
