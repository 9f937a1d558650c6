/** Every step of detection weighs its options in one unit, so that their verdicts can be added up. */

/** One observation. Points are rough natural logarithms of odds: -3 makes an option 20 times less likely. */
export interface Evidence {
  readonly points: number;
  /** For the user, where the observation supports the option. */
  readonly reason?: string;
}

export interface Weighed {
  readonly evidence: readonly Evidence[];
}

export function pointsOf({ evidence }: Weighed): number {
  return evidence.reduce((sum, { points }) => sum + points, 0);
}

/** The best `count` options, best first, without those more than `margin` points behind. */
export function shortlist<T extends Weighed>(options: readonly T[], count: number, margin = 12): T[] {
  const ranked = options
    .map((option) => ({ option, points: pointsOf(option) }))
    .sort((a, b) => b.points - a.points);
  return ranked
    .slice(0, count)
    .filter(({ points }) => points >= ranked[0].points - margin)
    .map(({ option }) => option);
}

/** 0 at `from`, 1 at `to`, straight in between and level beyond. `to` may be the smaller. */
export function ramp(value: number, from: number, to: number): number {
  return Math.min(1, Math.max(0, (value - from) / (to - from)));
}
