/** Measures frames for the scopes, away from the page and from the painter. */
import { InputError } from '../../app/input-error';
import type { Rect } from '../../app/layout/layout';
import { resolveLayout } from '../../app/layout/resolve';
import { histograms } from '../../app/measure/histogram';
import { OverTime } from '../../app/measure/over-time';
import { statisticsOf } from '../../app/measure/statistics';
import { readFrame } from '../../app/storage/dump';
import type { Frame } from '../../app/storage/frame';
import { receiveFrame } from '../frames/shown-frame';
import { serveCalls } from '../workers/calls';
import { dumpOf } from '../workers/subject';
import { MEASURES } from './measures';
import type { Means, ScopeJob, StoredFrameAddress } from './scope-worker';

/** Text says why samples cannot be followed. Means still can. */
let overTime: OverTime | string | undefined;

serveCalls(async (job: ScopeJob) => {
  switch (job.kind) {
    case 'measure':
      return MEASURES[job.name](receiveFrame(job.frame), job.options);
    case 'add':
      return add('bytes' in job.frame ? receiveFrame(job.frame) : await readStored(job.frame), job.region);
    case 'summarise':
      return overTime instanceof OverTime ? overTime.summary(job.threshold) : overTime;
    case 'forget':
      overTime = undefined;
      return undefined;
  }
});

function add(frame: Frame, region: Rect | undefined): Means {
  try {
    overTime ??= new OverTime(frame.layout, region);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    overTime = error.message;
  }
  if (overTime instanceof OverTime) overTime.add(frame);
  return histograms(frame, region).map((histogram) => statisticsOf(histogram).mean);
}

function readStored({ layout, index, ...subject }: StoredFrameAddress): Promise<Frame> {
  return readFrame(dumpOf(subject), resolveLayout(layout), index);
}
