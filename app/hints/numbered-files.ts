/** Picks a series of numbered frames out of a folder's names. */
import { counted } from '../text/numbers';

/** What lies beside frames without being one, though its name may hold the same number. */
const BYSTANDERS = /^\.|\.(json|txt|log|md|csv|xml|ya?ml|tmp)$/i;

interface Series {
  /** In the order of their numbers. Empty if no name holds a number. */
  readonly names: readonly string[];
  readonly notes: readonly string[];
}

interface Numbered {
  readonly name: string;
  readonly numbers: readonly number[];
}

export function findSeries(names: readonly string[]): Series {
  const candidates = names
    .filter((name) => !BYSTANDERS.test(name) && /\d/.test(name))
    .sort()
    .map((name) => ({ name, numbers: (name.match(/\d+/g) ?? []).map(Number) }));
  if (candidates.length === 0) return { names: [], notes: [] };
  const alike = largestGroup(candidates, ({ name }) => name.replace(/\d+/g, '#'));
  const counter = counterOf(alike);
  // Where the counter repeats, another number tells series apart, as in cam0-stream0 and cam0-stream1.
  const series =
    distinctAt(alike, counter) === alike.length
      ? alike
      : largestGroup(alike, ({ numbers }) => numbers.filter((_, place) => place !== counter).join());
  series.sort((a, b) => a.numbers[counter] - b.numbers[counter]);

  const others = candidates.length - series.length;
  const span = `${series[0].name} to ${series[series.length - 1].name}`;
  return {
    names: series.map(({ name }) => name),
    notes: [
      ...(others > 0
        ? [`the frames are ${span}, leaving out ${counted(others, 'other numbered file')}`]
        : []),
      ...gapNotes(series, counter),
    ],
  };
}

function largestGroup(files: readonly Numbered[], keyOf: (file: Numbered) => string): Numbered[] {
  const groups = new Map<string, Numbered[]>();
  for (const file of files) {
    const group = groups.get(keyOf(file)) ?? [];
    group.push(file);
    groups.set(keyOf(file), group);
  }
  return [...groups.values()].reduce((largest, group) => (group.length > largest.length ? group : largest));
}

/** The place of the number that takes the most values. Of two alike, such as a count and a time, the first. */
function counterOf(files: readonly Numbered[]): number {
  const spreads = files[0].numbers.map((_, place) => distinctAt(files, place));
  return spreads.indexOf(Math.max(...spreads));
}

function distinctAt(files: readonly Numbered[], place: number): number {
  return new Set(files.map(({ numbers }) => numbers[place])).size;
}

/** libcamera numbers its files by the driver's sequence, so a gap is a dropped frame. Timestamps are all gaps. */
function gapNotes(series: readonly Numbered[], counter: number): string[] {
  const steps = series
    .slice(1)
    .map(({ numbers }, index) => numbers[counter] - series[index].numbers[counter]);
  const first = steps.findIndex((step) => step > 1);
  if (first < 0 || !steps.includes(1)) return [];
  const missing = steps.reduce((sum, step) => sum + Math.max(0, step - 1), 0);
  return [`the numbering skips ${counted(missing, 'frame')}, first after ${series[first].name}`];
}
