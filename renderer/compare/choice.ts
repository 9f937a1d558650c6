/** Which comparison is on, if any. It holds only while its side A is the source on show. */
import { computed, effect, signal, untracked } from '@lit-labs/preact-signals';
import type { Inspection } from '../session/inspection';
import { active, inspections, send } from '../session/session';
import { Comparison } from './comparison';

const chosen = signal<{ a: Inspection; origin: Inspection } | undefined>(undefined);
const valid = computed(() => {
  const choice = chosen.value;
  return choice && choice.a === active.value && inspections.value.includes(choice.origin)
    ? choice
    : undefined;
});

export const comparison = computed(() => {
  const choice = valid.value;
  return choice && untracked(() => new Comparison(choice.a, choice.origin));
});

export function runComparisons(): void {
  effect(() => {
    const current = comparison.value;
    return current && untracked(() => current.run());
  });
}

/** A source is compared with its own frame before by being given as both. */
export function compare(a: Inspection, origin: Inspection): void {
  chosen.value = { a, origin };
}

/** Begins with the source that was opened last, or where there is no other, with the frame before. */
export function toggleComparison(a: Inspection): void {
  if (comparison.peek()) chosen.value = undefined;
  else compare(a, inspections.peek().findLast((other) => other !== a && !other.isGenerator) ?? a);
}

export function swapSides({ a, origin }: Comparison): void {
  origin.playback.show(a.playback.index.peek());
  compare(origin, a);
  send('activate', { source: origin.info.peek().id });
}
