/** What the page asks of the diagnosis worker. */
import type { Finding } from '../../app/check/finding';
import type { Detection } from '../../app/detect/detect';
import type { Clues } from '../../app/hints/file-name';
import type { LayoutRequest } from '../../app/layout/layout';
import type { PostedFrame } from '../frames/shown-frame';
import type { Subject } from '../workers/subject';

export interface Jobs {
  /** Weighs a file's name against its bytes. Nothing is found where the name stands. */
  identify(job: { subject: Subject; clues: Clues }): Promise<Detection | undefined>;
  detect(job: { subject: Subject; known: LayoutRequest }): Promise<Detection>;
  thumbnail(job: { subject: Subject; layout: LayoutRequest }): Promise<ImageData>;
  checkDump(job: { subject: Subject; layout: LayoutRequest; frame: number }): Promise<Finding[]>;
  checkLive(job: { frame: PostedFrame; number: number }): Promise<Finding[]>;
}

export const DIAGNOSIS_WORKER = 'diagnosis.worker.js';
