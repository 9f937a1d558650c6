import type { Command } from 'commander';
import { InputError } from '../../../app/input-error';
import { addFlagGroup, optionalCount, type FlagTable } from '../flags';
import { withInput, type Input } from '../input';
import { addLayoutFlags, LAYOUT_FLAGS, type LayoutFlags } from '../layout-flags';
import {
  addMeasureFlags,
  measureRequest,
  needOfFrames,
  type MeasureFlags,
  type MeasureRequest,
} from '../measure-flags';
import { examples } from '../terminal';

interface Flags extends MeasureFlags {
  readonly bFrame?: string;
}

const FOUND_A_DIFFERENCE = 1;
const B_FLAGS: FlagTable = [
  ...LAYOUT_FLAGS.map(([flag, , parser]) => [`b-${flag}`, `as --${flag.split(' ')[0]}`, parser] as const),
  ['b-via <command>', 'as --via'],
  ['b-frame <N>', "B's frame that goes with A's first"],
];

export function addCompareCommand(program: Command): void {
  const command = addLayoutFlags(addMeasureFlags(program.command('compare')))
    .description('find where, and by how much, two sources differ')
    .argument('<a>')
    .argument('<b>')
    .addHelpText(
      'after',
      '\nLayout flags apply to both sides, except --plane. The exit status is 1 if a sample differs.\n' +
        examples(
          'compare before.yuv after.yuv --format NV12 --size 1920x1080',
          'compare padded.yuv planar.yuv --format NV12 --size 1920x1080 --stride 2048 --b-format YUV420 --b-stride 1920',
          'compare source.y4m decoded.y4m --csv quality.csv',
          'compare dump.yuv dump.yuv --format NV12 --size 1920x1080 --b-frame 1',
        ),
    )
    .action(run);
  addFlagGroup(command, 'For B alone (an empty value takes back a shared flag):', B_FLAGS);
}

async function run(locationA: string, locationB: string, flags: Flags): Promise<void> {
  if (locationA === '-' && locationB === '-') throw new InputError('only one of A and B can be stdin');
  const request = measureRequest(flags, { first: 0 });
  const { first, last } = request.frames;
  const firstB = optionalCount(flags.bFrame, 'frame') ?? first;
  const framesB = { first: firstB, last: last === undefined ? undefined : firstB + last - first };
  const { reportComparison } = await import('../compare-report');
  const identical = await withSide('A', locationA, flags, request.frames, (a) =>
    withSide('B', locationB, flagsOfB(flags), framesB, (b) => reportComparison({ a, b }, request, framesB)),
  );
  if (!identical) process.exitCode = FOUND_A_DIFFERENCE;
}

/** The shared flags, with each b- flag in place of its namesake. A's plane files are never B's. */
function flagsOfB(flags: Flags): LayoutFlags {
  const own = Object.entries(flags)
    .filter(([name]) => /^b[A-Z]/.test(name))
    .map(([name, value]) => [name[1].toLowerCase() + name.slice(2), value === '' ? undefined : value]);
  return { ...flags, plane: undefined, ...Object.fromEntries(own) };
}

/** A side that cannot be opened is named, since the flags that it was given may have been meant for the other. */
async function withSide<T>(
  side: string,
  location: string,
  flags: LayoutFlags,
  frames: MeasureRequest['frames'],
  use: (input: Input) => Promise<T>,
): Promise<T> {
  let isOpen = false;
  const opened = (input: Input): Promise<T> => {
    isOpen = true;
    return use(input);
  };
  try {
    return await withInput(location, flags, opened, needOfFrames(frames));
  } catch (error) {
    throw !isOpen && error instanceof InputError ? new InputError(`${side}: ${error.message}`) : error;
  }
}
