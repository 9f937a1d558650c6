import { grouped } from '../text/numbers';
import type { RecordingTotals } from './events';

/** What went wrong in a recording, such as ["3 lost by the driver", "1 short, and filled to size"]. */
export function describeLosses(totals: RecordingTotals): string[] {
  const counts: [number, string][] = [
    [totals.lostByDriver, 'lost by the driver'],
    [totals.droppedInTransit, 'dropped because the link was too slow'],
    [totals.droppedByDisk, 'dropped because the disk was too slow'],
    [totals.errorFrames, 'flagged as damaged'],
    [totals.shortFrames, 'short, and filled to size'],
    [totals.restarts, 'after a restart, with an unknown number lost before'],
  ];
  return counts.flatMap(([count, what]) => (count > 0 ? `${grouped(count)} ${what}` : []));
}
