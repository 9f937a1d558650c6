import { signal } from '@lit-labs/preact-signals';
import { SURE, type Candidate, type Detection } from '../../app/detect/detect';
import { messageOf } from '../../app/input-error';
import type { LayoutRequest } from '../../app/layout/layout';
import { fullRequest, minimalRequest } from '../../app/layout/request';
import { resolveLayout } from '../../app/layout/resolve';
import type { Inspection } from '../session/inspection';
import { JobWorker, Stopped } from '../workers/job-worker';
import type { Subject } from '../workers/subject';
import { DIAGNOSIS_WORKER, type Jobs } from './jobs';

export const LOCKS = ['format', 'width', 'height', 'strides', 'skip'] as const;
export type Lock = (typeof LOCKS)[number];

export type Search =
  | { readonly state: 'running' }
  | { readonly state: 'failed'; readonly message: string }
  | ({ readonly state: 'done' } & Detection);

/** Finds a source's layout from its bytes, and offers the candidates. */
export class Detective {
  /** Absent while the strip is closed. */
  readonly search = signal<Search | undefined>(undefined);
  readonly thumbnails = signal<ReadonlyMap<Candidate, ImageData>>(new Map());
  /** The fields of the present layout that a search must keep. */
  readonly locks = signal<ReadonlySet<Lock>>(new Set());
  private readonly worker = new JobWorker<Jobs>(DIAGNOSIS_WORKER);

  constructor(private readonly inspection: Inspection) {}

  /** For a source that nobody has stated a layout for. Its name, if that gives one, is on show meanwhile. */
  identify(): void {
    const { editor, info } = this.inspection;
    const { clues } = info.peek();
    if (!clues) return;
    const [edit, hasName] = [editor.current.peek(), editor.layout.peek() !== undefined];
    this.begin(!hasName, async (subject) => {
      const first = await this.worker.run('identify', { subject, clues });
      const best = first?.candidates.at(0);
      // A doubtful finding does not overrule the name, and nothing overrules what the user typed meanwhile.
      if (!first || (hasName && (!best || best.confidence < SURE))) return undefined;
      if (best && editor.current.peek() === edit) this.choose(best);
      if (!best || first.candidates.length > 1) return first;
      const { candidates } = await this.worker.run('detect', { subject, known: clues.known });
      return { candidates: [best, ...candidates.filter(({ layout }) => !isSame(layout, best.layout))] };
    });
  }

  detect(): void {
    const known = this.lockedFields();
    this.begin(true, async (subject) => {
      const found = await this.worker.run('detect', { subject, known });
      if (found.candidates.length > 0) this.choose(found.candidates[0]);
      return found;
    });
  }

  /** Stops a search, and closes the strip. */
  close(): void {
    this.worker.stop();
    this.search.value = undefined;
  }

  choose({ layout }: Candidate): void {
    this.inspection.editor.set(minimalRequest(resolveLayout(layout)), { origin: 'detection' });
  }

  isChosen({ layout }: Candidate): boolean {
    const present = this.inspection.editor.layout.value;
    return present !== undefined && isSame(fullRequest(present), layout);
  }

  toggleLock(lock: Lock): void {
    const locks = new Set(this.locks.value);
    if (!locks.delete(lock)) locks.add(lock);
    this.locks.value = locks;
  }

  /** The value that a lock would keep, if the layout has one yet. */
  lockValue(lock: Lock): LayoutRequest[Lock] {
    const { layout, request } = this.inspection.editor;
    if (lock === 'strides') return layout.value && [layout.value.planes[0].stride];
    return lock === 'skip' ? layout.value?.skip : request.value[lock];
  }

  private lockedFields(): LayoutRequest {
    const fields = Object.fromEntries([...this.locks.peek()].map((lock) => [lock, this.lockValue(lock)]));
    return this.locks.peek().has('format')
      ? { ...this.inspection.editor.layout.peek()?.recoding, ...fields }
      : fields;
  }

  private begin(showsProgress: boolean, search: (subject: Subject) => Promise<Detection | undefined>): void {
    this.close();
    if (showsProgress) this.search.value = { state: 'running' };
    this.finish(this.inspection.subject, search).catch((error) => {
      if (!(error instanceof Stopped)) this.search.value = { state: 'failed', message: messageOf(error) };
    });
  }

  private async finish(
    subject: Subject,
    search: (subject: Subject) => Promise<Detection | undefined>,
  ): Promise<void> {
    const found = await search(subject);
    this.search.value = found && { state: 'done', ...found };
    this.thumbnails.value = new Map();
    for (const candidate of found?.candidates ?? []) {
      const image = await this.worker.run('thumbnail', { subject, layout: candidate.layout });
      this.thumbnails.value = new Map(this.thumbnails.peek()).set(candidate, image);
    }
    this.worker.stop();
  }
}

function isSame(a: LayoutRequest, b: LayoutRequest): boolean {
  const spelt = (request: LayoutRequest): string => JSON.stringify(fullRequest(resolveLayout(request)));
  return spelt(a) === spelt(b);
}
