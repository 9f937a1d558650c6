import type { Command } from 'commander';
import type { Finding } from '../../../app/check/finding';
import { layoutFlags } from '../../../app/layout/flags';
import { layoutToJson } from '../../../app/layout/json';
import { resolveLayout } from '../../../app/layout/resolve';
import { hex } from '../../../app/text/numbers';
import { shellCommand } from '../../../app/text/shell';
import { withInput } from '../input';
import { optionalCount } from '../flags';
import { addLayoutFlags, type LayoutFlags } from '../layout-flags';
import { examples, print, printJson } from '../terminal';

interface Flags extends LayoutFlags {
  readonly frame?: string;
  readonly json?: boolean;
}

const SOMETHING_IS_WRONG = 1;
/** From a device or a pipe: enough to see whether frames repeat or roll. */
const LIVE_FRAMES = 4;

export function addCheckCommand(program: Command): void {
  addLayoutFlags(program.command('check'))
    .description('say what is wrong; exits 1 on a warning or an error')
    .argument('<source>', 'a file, a folder, a device or -')
    .option('--frame <N>', 'the first frame to look at')
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples(
        'check dump.yuv --format NV12 --size 1920x1080',
        'check /dev/video0 --json',
        'check capture.raw --format SRGGB10 --size 4056x3040 --frame 100',
      ),
    )
    .action(run);
}

async function run(location: string, flags: Flags): Promise<void> {
  const frame = optionalCount(flags.frame, 'frame') ?? 0;
  const { checkDump } = await import('../../../app/check/check');
  const findings = await withInput(
    location,
    flags,
    ({ source, layout }) => checkDump(source.dump, layout, { frame }),
    {
      frames: frame + LIVE_FRAMES,
    },
  );
  const isSound = findings.every(({ severity }) => severity === 'note');
  if (flags.json) printJson({ findings: findings.map(toJson) });
  else print([...findings.map(describe), ...(isSound ? ['nothing looks wrong'] : [])].join('\n'));
  if (!isSound) process.exitCode = SOMETHING_IS_WRONG;
}

function toJson(finding: Finding): unknown {
  return { ...finding, fix: finding.fix && layoutToJson(resolveLayout(finding.fix)) };
}

function describe({ severity, code, message, place, fix }: Finding): string {
  const pixel = place?.x === undefined ? '' : `, pixel ${place.x},${place.y}`;
  return [
    `${severity} (${code}): ${message}`,
    ...(place ? [`  at   frame ${place.frame}${pixel}, byte ${hex(place.byte ?? place.frameOffset)}`] : []),
    ...(fix ? [`  fix  ${shellCommand(layoutFlags(resolveLayout(fix)))}`] : []),
  ].join('\n');
}
