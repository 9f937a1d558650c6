/** What the page asks of the diagnosis worker. */
import type { Finding } from '../../app/check/finding';
import type { Detection } from '../../app/detect/detect';
import type { Clues } from '../../app/hints/file-name';
import type { LayoutRequest } from '../../app/layout/layout';
import type { Storage } from '../../app/storage/storage';
import type { PostedFrame } from '../frames/shown-frame';
import { server } from '../server/connection';
import type { Inspection } from '../session/inspection';
import { WorkerCalls } from '../workers/calls';

/** The bytes to look at: an open source's files, or a copy of a live buffer. */
export type Subject =
  | { readonly token: string; readonly source: number; readonly storage: Storage }
  | { readonly bytes: Uint8Array };

export interface Jobs {
  /** Weighs a file's name against its bytes. Nothing is found where the name stands. */
  identify(job: { subject: Subject; clues: Clues }): Promise<Detection | undefined>;
  detect(job: { subject: Subject; known: LayoutRequest }): Promise<Detection>;
  thumbnail(job: { subject: Subject; layout: LayoutRequest }): Promise<ImageData>;
  checkDump(job: { subject: Subject; layout: LayoutRequest; frame: number }): Promise<Finding[]>;
  checkLive(job: { frame: PostedFrame; number: number }): Promise<Finding[]>;
}

/** A worker that can be stopped in the middle of a search, which no flag could do so promptly. */
export class Diagnoser {
  private readonly calls = new WorkerCalls<{ name: keyof Jobs; job: unknown }, unknown>(
    'diagnosis.worker.js',
  );

  run<Name extends keyof Jobs>(name: Name, job: Parameters<Jobs[Name]>[0]): ReturnType<Jobs[Name]> {
    return this.calls.call({ name, job }) as ReturnType<Jobs[Name]>;
  }

  /** Also frees the worker's memory. Calls in progress fail with a `Stopped`. */
  stop(): void {
    this.calls.stop(new Stopped());
  }
}

export class Stopped extends Error {}

export function subjectOf({ live, info }: Inspection): Subject {
  if (live) return { bytes: live.buffer.peek()?.bytes.slice() ?? new Uint8Array(0) };
  return { token: server.token, source: info.peek().id, storage: info.peek().storage };
}
