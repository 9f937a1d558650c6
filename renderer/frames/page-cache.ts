import { signal } from '@lit-labs/preact-signals';
import { server } from '../server/connection';
import type { FileBytes } from './feed';

const PAGE_BYTES = 32 * 1024;
const MOST_PAGES = 256;

/** The parts of a file that were looked at last. Its size does not depend on the file's. */
export class PageCache implements FileBytes {
  private readonly pages = new Map<number, Uint8Array>();
  private wanted = new Set<number>();
  private fetching = false;
  private readonly arrivals = signal(0);

  constructor(
    private readonly source: number,
    private readonly file: number,
    private readonly onError: (error: unknown) => void,
  ) {}

  byteAt(offset: number): number | undefined {
    const index = Math.floor(offset / PAGE_BYTES);
    const page = this.pages.get(index);
    if (page) return page[offset % PAGE_BYTES];
    void this.arrivals.value;
    this.wanted.add(index);
    if (!this.fetching) void this.fetchWanted();
    return undefined;
  }

  beginDrawing(): void {
    this.wanted.clear();
  }

  async load(start: number, end: number): Promise<void> {
    const first = Math.floor(start / PAGE_BYTES);
    await Promise.all(
      Array.from({ length: Math.ceil(end / PAGE_BYTES) - first }, (_, index) => this.loadPage(first + index)),
    );
  }

  /** The main process searches, a stretch at a time, so the file's bytes need not come here. */
  async find(
    needle: number[],
    from: number,
    backwards: boolean,
    signal: AbortSignal,
  ): Promise<number | undefined> {
    const { source, file } = this;
    let answer: { found?: number; resumeAt?: number } = { resumeAt: from };
    while (answer.resumeAt !== undefined && answer.resumeAt >= 0)
      answer = await server.command(
        'findBytes',
        { source, file, needle, from: answer.resumeAt, backwards },
        signal,
      );
    return answer.found;
  }

  private async fetchWanted(): Promise<void> {
    this.fetching = true;
    try {
      // The first wait lets the drawing finish asking.
      for (await Promise.resolve(); this.wanted.size > 0;) {
        const indices = [...this.wanted];
        this.wanted = new Set();
        await Promise.all(indices.map((index) => this.loadPage(index)));
        this.arrivals.value++;
      }
    } catch (error) {
      this.onError(error);
    }
    this.fetching = false;
  }

  private async loadPage(index: number): Promise<void> {
    const page =
      this.pages.get(index) ??
      (await server.readBytes(this.source, this.file, index * PAGE_BYTES, PAGE_BYTES));
    // A Map keeps insertion order, so its first entry is the one loaded longest ago.
    this.pages.delete(index);
    this.pages.set(index, page);
    if (this.pages.size > MOST_PAGES) this.pages.delete([...this.pages.keys()][0]);
  }
}
