import type { LiveEvent, LiveEventOf } from '../../app/live/events';

export type LiveListener = (event: LiveEvent) => void;

/** Tells listeners of events, leaves out those that say nothing new, and remembers the last of each kind. */
export class Announcer {
  private readonly listeners = new Set<LiveListener>();
  private readonly last = new Map<LiveEvent['kind'], { event: LiveEvent; text: string }>();

  tell(event: LiveEvent): void {
    const text = JSON.stringify(event);
    if (this.last.get(event.kind)?.text === text) return;
    // Moved to the end, so that a replay has a frame after its format.
    this.last.delete(event.kind);
    this.last.set(event.kind, { event, text });
    for (const listener of [...this.listeners]) listener(event);
  }

  latest<Kind extends LiveEvent['kind']>(kind: Kind): LiveEventOf<Kind> | undefined {
    return this.last.get(kind)?.event as LiveEventOf<Kind> | undefined;
  }

  subscribe(listener: LiveListener): () => void {
    for (const { event } of [...this.last.values()]) listener(event);
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }
}
