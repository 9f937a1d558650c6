import { batch, computed, signal } from '@lit-labs/preact-signals';
import { messageOf } from '../../app/input-error';
import { LayoutError, type Layout, type LayoutRequest } from '../../app/layout/layout';
import { withoutBlanks } from '../../app/layout/request';
import { resolveLayout } from '../../app/layout/resolve';
import type { SourceInfo } from '../../app/protocol/workspace-state';

const UNDO_STEPS = 200;

export interface LayoutEdit {
  readonly request: LayoutRequest;
  readonly origin: SourceInfo['origin'];
}

/** The layout that the user is shaping, with undo. An impossible one is kept for mending, and never applied. */
export class LayoutEditor {
  private readonly history = signal<{ edits: readonly LayoutEdit[]; at: number }>({ edits: [], at: -1 });
  readonly current = computed(() => this.history.value.edits[this.history.value.at]);
  readonly request = computed(() => this.current.value.request);
  /** Every field that has been set so far, by the source or the user, with its latest value. */
  everSet: LayoutRequest = {};
  readonly canUndo = computed(() => this.history.value.at > 0);
  readonly canRedo = computed(() => this.history.value.at < this.history.value.edits.length - 1);
  /** The last layout that was possible. */
  readonly layout = signal<Layout | undefined>(undefined);
  readonly error = signal<LayoutError | undefined>(undefined);
  private gesture?: object;

  /** `vet` throws if the source cannot be read with a layout. */
  constructor(
    first: LayoutEdit,
    private readonly vet: (layout: Layout) => void,
  ) {
    this.set(first.request, { origin: first.origin });
  }

  /** Edits with the same `gesture`, such as the moves of one drag, make one undo step. */
  set(
    request: LayoutRequest,
    { origin = 'edited', gesture }: { origin?: LayoutEdit['origin']; gesture?: object } = {},
  ): void {
    const edit = { request: withoutBlanks(request), origin };
    this.everSet = { ...this.everSet, ...edit.request };
    const { edits, at } = this.history.peek();
    if (at >= 0 && JSON.stringify(edit.request) === JSON.stringify(edits[at].request))
      return this.moveTo(edits, at);
    const kept = edits.slice(0, gesture && gesture === this.gesture ? at : at + 1).slice(-UNDO_STEPS);
    this.moveTo([...kept, edit], kept.length);
    this.gesture = gesture;
  }

  change(changes: LayoutRequest): void {
    this.set({ ...this.request.peek(), ...changes });
  }

  undo(): void {
    const { edits, at } = this.history.peek();
    if (at > 0) this.moveTo(edits, at - 1);
  }

  redo(): void {
    const { edits, at } = this.history.peek();
    if (at < edits.length - 1) this.moveTo(edits, at + 1);
  }

  /** Shows why some typed text was not taken, until the next edit. */
  refuse(message: string, field: keyof LayoutRequest, plane?: number): void {
    this.error.value = new LayoutError(message, field, plane);
  }

  private moveTo(edits: readonly LayoutEdit[], at: number): void {
    const { request } = edits[at];
    batch(() => {
      this.history.value = { edits, at };
      this.error.value = undefined;
      if (request.format === undefined || request.width === undefined || request.height === undefined) return;
      try {
        const layout = resolveLayout(request);
        this.vet(layout);
        this.layout.value = layout;
      } catch (error) {
        this.error.value = error instanceof LayoutError ? error : new LayoutError(messageOf(error), 'format');
      }
    });
  }
}
