import { open, rename, rm, writeFile } from 'node:fs/promises';
import { rateAsRatio } from '../../app/hints/hint';
import { layoutToJson, SIDECAR_VERSION } from '../../app/layout/json';
import type { Layout } from '../../app/layout/layout';
import type { Control } from '../../app/live/control';
import type { DeviceSummary } from '../../app/live/device';
import type { RecordingTotals } from '../../app/live/events';
import { isBadFrame, type FrameFacts } from '../../app/live/frame-facts';
import type { StreamFormat } from '../../app/live/stream-format';
import { sidecarPath } from '../sources/layout-file';

const MEBIBYTE = 2 ** 20;
/** A layout file may have 16 MiB. Past the first of these only irregular frames are listed, and past the second none. */
const ALL_FRAMES_BYTES = 8 * MEBIBYTE;
const IRREGULAR_FRAMES_BYTES = 12 * MEBIBYTE;
/** Longer values, such as lens-shading tables, are left out. */
const MAX_CONTROL_BYTES = 256;
const MAX_CONTROLS = 1024;
/** Blank space that holds the disk for the last update, should it fill. */
const RESERVE_BYTES = 32 * 1024;

export interface RecordingSubject {
  /** Absent for a compressed stream, or a format that is not known. */
  readonly layout?: Layout;
  readonly format: StreamFormat;
  readonly device?: DeviceSummary;
  readonly controls: readonly Control[];
}

/** A recording's FILE.layout.json. It is replaced whole, so it is valid whenever the program stops. */
export class RecordingSidecar {
  private readonly path: string;
  private readonly head: object;
  private readonly entries: string[] = [];
  private entryBytes = 0;
  private bytesOnDisk = 0;
  private savedAt = -Infinity;

  constructor(recordingPath: string, subject: RecordingSubject) {
    this.path = sidecarPath(recordingPath);
    this.head = describeSubject(subject);
  }

  /** `frame` and `offset` are its place in the file. */
  add(frame: number, offset: number, facts: FrameFacts, droppedByDisk: number): void {
    const { sequence, timestamp, clock, field, flags, length, planes, lostBefore } = facts;
    const droppedBefore = facts.droppedBefore + droppedByDisk;
    const isIrregular = isBadFrame(facts) || lostBefore > 0 || droppedBefore > 0;
    if (this.entryBytes >= (isIrregular ? IRREGULAR_FRAMES_BYTES : ALL_FRAMES_BYTES)) return;
    const irregularities = Object.entries({
      error: facts.error,
      short: facts.short,
      lostBefore,
      droppedBefore,
    });
    const entry = JSON.stringify({
      ...{ frame, offset, length, sequence, timestamp, clock, field, flags, planes },
      ...Object.fromEntries(irregularities.filter(([, value]) => value)),
    });
    this.entries.push(`    ${entry}`);
    this.entryBytes += entry.length + 6;
  }

  /** Every second, and more rarely as it grows. */
  get isDue(): boolean {
    return performance.now() - this.savedAt >= 1000 * Math.max(1, this.entryBytes / MEBIBYTE);
  }

  async update(totals: RecordingTotals): Promise<void> {
    const reserve = ' '.repeat(RESERVE_BYTES + Math.floor(this.entryBytes / 8));
    await this.replace(Buffer.from(this.text(totals, { complete: false }, this.entries) + reserve));
    this.savedAt = performance.now();
  }

  /** With no room for a second copy, it is written over the first, with as many frames as that has room for. */
  async finish(totals: RecordingTotals, problem?: string): Promise<void> {
    const ending = { complete: problem === undefined, problem };
    const listing = (count: number): Buffer =>
      Buffer.from(this.text(totals, ending, this.entries.slice(0, count)));
    let count = this.entries.length;
    try {
      await this.replace(listing(count));
    } catch (error) {
      while (count > 0 && listing(count).length > this.bytesOnDisk) count = Math.floor(count * 0.9);
      const bytes = listing(count);
      if (bytes.length > this.bytesOnDisk) throw error;
      const file = await open(this.path, 'r+');
      await file
        .writeFile(Buffer.alloc(this.bytesOnDisk, ' ').fill(bytes, 0, bytes.length))
        .finally(() => file.close());
    }
  }

  private async replace(bytes: Buffer): Promise<void> {
    const draft = `${this.path}.part`;
    try {
      await rm(draft, { force: true });
      await writeFile(draft, bytes, { flag: 'wx' });
      await rename(draft, this.path);
      this.bytesOnDisk = bytes.length;
    } catch (error) {
      await rm(draft, { force: true });
      throw error;
    }
  }

  private text(totals: RecordingTotals, ending: object, entries: readonly string[]): string {
    const recording = { ...totals, framesListed: entries.length, ...ending };
    const fields = JSON.stringify({ ...this.head, recording }, null, 2).replace(/\n}$/, '');
    return `${fields},\n  "frames": [\n${entries.join(',\n')}\n  ]\n}\n`;
  }
}

function describeSubject({ layout, format: { asked, granted }, device, controls }: RecordingSubject): object {
  const readable = controls.filter(
    ({ value }) => value !== undefined && JSON.stringify(value).length <= MAX_CONTROL_BYTES,
  );
  return {
    version: SIDECAR_VERSION,
    ...(layout ? layoutToJson(layout) : { format: granted?.format }),
    ...(granted?.fps && { frameRate: rateAsRatio(granted.fps) }),
    recordedAt: new Date().toISOString(),
    device: device && {
      ...{ path: device.path, name: device.name, driver: device.driver, bus: device.bus },
      ...{
        multiPlanar: device.multiPlanar,
        asked,
        granted: { ...granted, rates: undefined, rateRange: undefined },
      },
    },
    controls: readable.slice(0, MAX_CONTROLS).map(({ node, name, id, value }) => ({ node, name, id, value })),
  };
}
