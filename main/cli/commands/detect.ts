import type { Command } from 'commander';
import type { Candidate, Detection } from '../../../app/detect/detect';
import { layoutFlags } from '../../../app/layout/flags';
import { layoutToJson } from '../../../app/layout/json';
import { resolveLayout } from '../../../app/layout/resolve';
import { shellCommand } from '../../../app/text/shell';
import { withSource } from '../input';
import { addLayoutFlags, sourceRequest, type LayoutFlags } from '../layout-flags';
import { examples, note, print, printJson } from '../terminal';

/** Of a pipe or a device. A second frame shows where the first one ends. */
const FRAMES_OF_A_STREAM = 2;

interface Flags extends LayoutFlags {
  readonly json?: boolean;
}

export function addDetectCommand(program: Command): void {
  addLayoutFlags(program.command('detect'))
    .description("rank the layouts that a file's bytes suggest; any flags given are taken as known")
    .argument('<file>', 'its name plays no part')
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples(
        'detect dump.bin',
        'detect dump.bin --format NV12 --json',
        'detect sensor.raw --size 4056x3040',
      ),
    )
    .action(run);
}

async function run(location: string, flags: Flags): Promise<void> {
  const { detectDump } = await import('../../../app/detect/dump');
  const request = { ...sourceRequest(location, flags), guess: false };
  const detection = await withSource(request, { frames: FRAMES_OF_A_STREAM }, ({ source }) => {
    source.notes.forEach(note);
    return detectDump(source.dump, source.layout);
  });
  if (flags.json) printJson({ ...detection, candidates: detection.candidates.map(toJson) });
  else print(describe(detection));
}

function toJson({ layout, ...rest }: Candidate): unknown {
  return { ...layoutToJson(resolveLayout(layout)), ...rest };
}

function describe({ candidates, looksLike }: Detection): string {
  if (candidates.length === 0) return `no picture found; it looks like ${looksLike}`;
  const lines = candidates.flatMap(({ layout, confidence, reasons }, rank) => [
    `${confidence.toFixed(2)}  ${shellCommand(layoutFlags(resolveLayout(layout)))}`,
    ...(rank === 0 || reasons.length === 1 ? reasons.map((reason) => `        ${reason}`) : []),
  ]);
  return lines.join('\n');
}
