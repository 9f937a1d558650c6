export interface DragHandlers {
  /** Gets the distance from where the drag began, in CSS pixels. */
  readonly move: (dx: number, dy: number, event: PointerEvent) => void;
  /** `moved` is false for what was only a click. */
  readonly end?: (moved: boolean) => void;
}

const CLICK_SLACK = 3;

/** Follows a pointer from its `pointerdown` until it is let go, even outside the window. */
export function drag(down: PointerEvent, { move, end }: DragHandlers): void {
  const target = down.currentTarget as HTMLElement;
  const listening = new AbortController();
  const options = { signal: listening.signal };
  let moved = false;
  const onMove = (event: PointerEvent): void => {
    const [dx, dy] = [event.clientX - down.clientX, event.clientY - down.clientY];
    moved ||= Math.hypot(dx, dy) > CLICK_SLACK;
    if (moved) move(dx, dy, event);
  };
  const onEnd = (): void => {
    listening.abort();
    end?.(moved);
  };
  target.setPointerCapture(down.pointerId);
  target.addEventListener('pointermove', onMove, options);
  target.addEventListener('pointerup', onEnd, options);
  target.addEventListener('pointercancel', onEnd, options);
}
