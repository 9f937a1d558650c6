/** Walks a command through frames, with its progress, its CSV, and a word on those that are cut short. */
import { isTruncated } from '../../app/convert/missing';
import { chooseFrames, type FrameChoice } from '../../app/export/frame-choice';
import { STDOUT } from '../../app/export/request';
import { readFrame } from '../../app/storage/dump';
import type { Frame } from '../../app/storage/frame';
import { csvLine, type CsvCell } from '../../app/text/csv';
import { counted } from '../../app/text/numbers';
import { OutputFiles } from '../convert/output-files';
import { frameProgress } from './frame-progress';
import type { Input } from './input';
import type { MeasureRequest } from './measure-flags';
import { note, printable } from './terminal';
import { whileWriting } from './writing';

/** The chosen frames of one input, read in turn into one buffer. */
export class FrameRun {
  readonly choice: FrameChoice;
  private readonly buffer: Uint8Array;
  private readonly truncated = { first: 0, count: 0 };

  constructor(
    readonly input: Input,
    frames: MeasureRequest['frames'],
  ) {
    this.choice = chooseFrames(input.source.dump, input.layout, { output: STDOUT, frames });
    this.buffer = new Uint8Array(input.layout.frameSize);
  }

  /** `step` counts from the first chosen frame. */
  async read(step: number): Promise<Frame> {
    const index = this.choice.first + step;
    const frame = await readFrame(this.input.source.dump, this.input.layout, index, this.buffer);
    if (isTruncated(frame) && this.truncated.count++ === 0) this.truncated.first = index;
    return frame;
  }

  /** In a folder, each frame has a name of its own. */
  nameAt(step: number): string {
    const { dump, name } = this.input.source;
    return dump.framing.kind === 'file-per-frame' ? dump.files[this.choice.first + step].name : name;
  }

  noteTruncation(): void {
    const { first, count } = this.truncated;
    const others = count > 1 ? `, as ${count > 2 ? 'are' : 'is'} ${counted(count - 1, 'later frame')}` : '';
    if (count > 0)
      note(`frame ${first} of ${this.input.source.name} is truncated${others}; missing samples are left out`);
  }
}

export type CsvRecord = Readonly<Record<string, CsvCell>>;

/** `measure` gives each step's lines of the CSV, which appears whole or not at all. */
export async function surveyFrames(
  runs: readonly FrameRun[],
  csv: string | undefined,
  measure: (step: number) => Promise<CsvRecord[]>,
): Promise<void> {
  const count = Math.min(...runs.map(({ choice }) => choice.count));
  const outputs = await OutputFiles.sparing(runs.flatMap(({ input }) => input.source.paths));
  const progress = frameProgress();
  const walk = async (): Promise<void> => {
    if (csv !== undefined) await outputs.begin(csv);
    for (let step = 0; step < count; step++) {
      const records = await measure(step);
      const lines = [
        ...(step === 0 ? [Object.keys(records[0])] : []),
        ...records.map((record) => Object.values(record)),
      ];
      if (csv !== undefined) await outputs.write(Buffer.from(printable(lines.map(csvLine).join(''))));
      progress.update(step + 1, count);
    }
    await outputs.commit();
  };
  await whileWriting(csv, progress, walk).finally(() => outputs.discard());
  for (const run of runs) run.noteTruncation();
}
