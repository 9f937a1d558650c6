import { signal, type ReadonlySignal, type Signal } from '@lit-labs/preact-signals';
import type { LiveEvent, LiveEventOf } from '../../app/live/events';

type Kind = LiveEvent['kind'];

/** The latest event of each kind from a live source, which together are its whole state. */
export class LiveState {
  private readonly events = new Map<Kind, Signal<LiveEvent | undefined>>();

  hear(event: LiveEvent): void {
    this.slot(event.kind).value = event;
  }

  latest<Wanted extends Kind>(kind: Wanted): LiveEventOf<Wanted> | undefined {
    return (this.slot(kind) as ReadonlySignal<LiveEventOf<Wanted> | undefined>).value;
  }

  private slot(kind: Kind): Signal<LiveEvent | undefined> {
    const slot = this.events.get(kind) ?? signal(undefined);
    this.events.set(kind, slot);
    return slot;
  }
}
