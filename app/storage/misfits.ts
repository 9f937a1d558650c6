import type { Layout } from '../layout/layout';
import { counted, grouped } from '../text/numbers';
import { isWholeRecord, likeFrames, storedLength } from './records';
import { delimitsFrames, type Storage } from './storage';

/** Says where a container or a folder holds less for a frame than the layout needs, or more than it takes. */
export function describeMisfits(storage: Storage, layout: Layout): string[] {
  if (!delimitsFrames(storage, layout) || layout.format.model === 'opaque') return [];
  const lengthOf = (frame: number): number => storedLength(storage, layout.skip, frame);
  const stretches = likeFrames(storage);
  const describe = (misfits: typeof stretches, fault: string, outcome: string): string[] => {
    if (misfits.length === 0) return [];
    const [{ frame }] = misfits;
    const others = misfits.reduce((sum, { count }) => sum + count, -1);
    const { name } = storage.files[storage.framing.kind === 'records' ? 0 : frame];
    return [
      `frame ${frame} (${name}) ${fault}: it holds ${counted(lengthOf(frame), 'byte')}, and ` +
        `${layout.format.name} ${layout.width}x${layout.height} ${outcome}` +
        (others > 0 ? `; so ${others === 1 ? 'is' : 'are'} ${counted(others, 'more frame')}` : ''),
    ];
  };
  const short = stretches.filter(({ frame }) => !isWholeRecord(storage, layout, frame));
  const long = stretches.filter(({ frame }) => lengthOf(frame) > layout.frameSize);
  return [
    ...describe(short, 'is truncated', `needs ${grouped(layout.dataEnd)}`),
    ...describe(long, 'is too long', `takes only the first ${grouped(layout.frameSize)}`),
  ];
}
