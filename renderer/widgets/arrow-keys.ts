type Step = readonly [x: number, y: number];

const STEPS: Partial<Record<string, Step>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Nothing for a key that is no arrow. */
export function arrowStep(key: string): Step | undefined {
  return STEPS[key];
}
