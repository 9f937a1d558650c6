import { expect } from 'vitest';
import type { LiveEvent } from '../../app/live/events';
import type { FrameFacts } from '../../app/live/frame-facts';
import type { LiveSource } from '../../main/live/live-source';

const PATIENCE = { timeout: 60_000, interval: 20 };

/** Keeps a source's events, and waits for the ones that a test expects. */
export function observe(source: LiveSource) {
  const events: LiveEvent[] = [];
  source.subscribe((event) => events.push(event));
  const frames = () => events.flatMap((event) => (event.kind === 'frame' ? event.facts : []));
  const faults = () => events.flatMap((event) => (event.kind === 'state' && event.fault) || []);
  const until = (read: () => unknown) => expect.poll(read, PATIENCE);
  return {
    source,
    frames,
    until,
    forget: () => void (events.length = 0),
    /** The first such frame since `forget`. */
    async frame(matches: (facts: FrameFacts) => boolean = () => true) {
      await until(() => frames().some(matches) || source.latest('state')).toBe(true);
      return frames().find(matches);
    },
    /** The newest frame, once `count` more have come. */
    async afterFrames(count: number) {
      const target = frames().length + count;
      await until(() => frames().length >= target || source.latest('state')).toBe(true);
      return source.frames.get();
    },
    async fault(code: string) {
      await until(() => faults().map((fault) => fault.code)).toContain(code);
      return faults().find((fault) => fault.code === code);
    },
    control: (name: string, nodeName?: string) =>
      source
        .latest('controls')
        .controls.find((each) => each.name === name && (nodeName ?? each.nodeName) === each.nodeName),
  };
}
