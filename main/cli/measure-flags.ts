/** The flags that `stats` and `compare` share. */
import type { Command } from 'commander';
import { STDOUT, type ExportRequest } from '../../app/export/request';
import { InputError } from '../../app/input-error';
import type { Rect } from '../../app/layout/layout';
import { parseRegion } from '../../app/text/numbers';
import type { Need } from '../live/spool';
import { framesOf } from './export-flags';
import { ifGiven } from './flags';
import type { LayoutFlags } from './layout-flags';

export interface MeasureFlags extends LayoutFlags {
  readonly frame?: string;
  readonly frames?: string;
  readonly region?: string;
  readonly csv?: string;
  readonly json?: boolean;
}

export interface MeasureRequest {
  readonly frames: NonNullable<ExportRequest['frames']>;
  readonly region?: Rect;
  readonly csv?: string;
  /** How the summary is printed. There is none where the CSV has stdout. */
  readonly summary?: 'json' | 'table';
}

export function addMeasureFlags(command: Command): Command {
  return command
    .option('--frame <N>', 'one frame, from 0')
    .option('--frames <A-B>', 'frames A to B, or A- or all')
    .option('--region <X,Y,W,H>', 'only the samples that cover these pixels')
    .option('--csv <file>', 'write a line for each frame and channel; - is stdout')
    .option('--json', 'print JSON');
}

export function measureRequest(flags: MeasureFlags, usualFrames: MeasureRequest['frames']): MeasureRequest {
  const { csv, json, region } = flags;
  if (csv === '') throw new InputError("the CSV file's name is empty");
  if (csv === STDOUT && json)
    throw new InputError('--json and --csv - cannot both have stdout; give the CSV a file');
  return {
    frames: framesOf(flags) ?? usualFrames,
    region: ifGiven(region, parseRegion),
    csv,
    summary: csv === STDOUT ? undefined : json ? 'json' : 'table',
  };
}

export function needOfFrames({ last }: MeasureRequest['frames']): Need {
  return last === undefined ? {} : { frames: last + 1 };
}
