import type { Command } from 'commander';
import { InputError } from '../../../app/input-error';
import { parseDecimal } from '../../../app/text/numbers';
import { ifGiven } from '../flags';
import { withInput } from '../input';
import { addLayoutFlags } from '../layout-flags';
import { addMeasureFlags, measureRequest, needOfFrames, type MeasureFlags } from '../measure-flags';
import { examples } from '../terminal';

interface Flags extends MeasureFlags {
  readonly overTime?: boolean;
  readonly defectThreshold?: string;
}

export function addStatsCommand(program: Command): void {
  addLayoutFlags(addMeasureFlags(program.command('stats')))
    .description("measure each channel's stored samples")
    .argument('<source>')
    .option('--over-time', 'also find temporal noise, and hot or dead pixels')
    .option('--defect-threshold <percent>', 'how much of full scale such a pixel stands out by (default: 10)')
    .addHelpText(
      'after',
      '\nFrame 0 is measured unless told; with --csv or --over-time, all frames are.\n' +
        examples(
          'stats dump.yuv --format NV12 --size 1920x1080 --stride 2048',
          'stats sensor.raw --format SRGGB10P --size 3280x2464 --region 1600,1200,64,64 --json',
          'stats dump.yuv --format NV12 --size 1920x1080 --csv levels.csv',
          'stats dark.raw --format SRGGB10P --size 3280x2464 --over-time',
        ),
    )
    .action(run);
}

async function run(location: string, flags: Flags): Promise<void> {
  const defectThreshold = ifGiven(flags.defectThreshold, parseThreshold);
  const overTime = flags.overTime === true || defectThreshold !== undefined;
  const request = measureRequest(flags, {
    first: 0,
    last: overTime || flags.csv !== undefined ? undefined : 0,
  });
  const { reportStatistics } = await import('../stats-report');
  const report = { ...request, overTime, defectThreshold };
  await withInput(location, flags, (input) => reportStatistics(input, report), needOfFrames(request.frames));
}

function parseThreshold(text: string): number {
  const percent = parseDecimal(text.replace(/%$/, ''), 'defect threshold');
  if (percent <= 0 || percent >= 100)
    throw new InputError(`defect threshold ${text} is not between 0 and 100 percent`);
  return percent / 100;
}
