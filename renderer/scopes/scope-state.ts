import { computed, signal } from '@lit-labs/preact-signals';
import type { Point } from '../../app/colour/arrangement';
import { channelsOf, type Channel } from '../../app/formats/format';
import type { Rect } from '../../app/layout/layout';
import { fullRequest } from '../../app/layout/request';
import { DEFECT_THRESHOLD } from '../../app/measure/over-time';
import type { Direction } from '../../app/measure/profile';
import type { Inspection } from '../session/inspection';
import { intersection } from '../viewer/rects';

/** Choices that hold for every source alike. */
export const scopeOptions = {
  zebra: signal(false),
  logarithmic: signal(false),
  direction: signal<Direction>('row'),
  defectThreshold: signal(DEFECT_THRESHOLD),
};

/** What the scopes keep for one source, while it is open. */
class ScopeState {
  readonly chosenRegion = signal<Rect | undefined>(undefined);
  /** The next drag on the picture chooses the region. */
  readonly isChoosingRegion = signal(false);
  readonly chosenBit = signal<{ channel: Channel; bit: number } | undefined>(undefined);
  /** The profile's line stays where the pointer left the picture. */
  readonly lastPointed = signal<Point | undefined>(undefined);

  /** What is left of the chosen region in the present picture, in stored pixels. */
  readonly region = computed(() => {
    const [chosen, layout] = [this.chosenRegion.value, this.inspection.layout.value];
    const part =
      chosen && layout && intersection(chosen, { x: 0, y: 0, width: layout.width, height: layout.height });
    return part && part.width > 0 && part.height > 0 ? part : undefined;
  });

  /** The chosen bit, unless the format has since lost its channel. */
  readonly bit = computed(() => {
    const [chosen, layout] = [this.chosenBit.value, this.inspection.layout.value];
    return chosen && layout && channelsOf(layout.format).includes(chosen.channel) ? chosen : undefined;
  });

  /** Changes whenever the same frame would give other figures, so that those gathered so far must go. */
  readonly subject = computed(() => {
    const layout = this.inspection.layout.value;
    return JSON.stringify([
      layout && fullRequest(layout),
      this.region.value,
      this.inspection.info.value.revision,
    ]);
  });

  constructor(private readonly inspection: Inspection) {}
}

const states = new WeakMap<Inspection, ScopeState>();

export function scopeStateOf(inspection: Inspection): ScopeState {
  const state = states.get(inspection) ?? new ScopeState(inspection);
  states.set(inspection, state);
  return state;
}
