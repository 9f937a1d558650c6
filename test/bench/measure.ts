import { table } from '../../main/cli/terminal';

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function milliseconds(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The median of what each contender reports. They run turn about, so that they meet the same noise. */
export function turnAbout(rounds: number, contenders: (() => number)[]): number[] {
  const results = Array.from({ length: rounds }, () => contenders.map((contender) => contender()));
  return contenders.map((_, index) => median(results.map((round) => round[index])));
}

export type Comparison = [what: string, ours: number, theirs: number, mostRatio: number];

export function printComparisons(title: string, peer: string, comparisons: Comparison[]): void {
  const figure = (value: number) => value.toFixed(2).padStart(9);
  const rows = comparisons.map(([what, ours, theirs, most]) => [
    what,
    ...[ours, theirs, ours / theirs, most].map(figure),
    ours / theirs <= most ? 'met' : 'MISSED',
  ]);
  const headings = ['ours', peer, 'ratio', 'target'].map((heading) => heading.padStart(9));
  console.log(`${table([[title, ...headings], ...rows])}\n`);
}
