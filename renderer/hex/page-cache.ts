import { signal } from '@lit-labs/preact-signals';

const PAGE_BYTES = 32 * 1024;
const MOST_PAGES = 256;

/** The parts of a file that were looked at last. Its size does not depend on the file's. */
export class PageCache {
  private readonly pages = new Map<number, Uint8Array>();
  private wanted = new Set<number>();
  private fetching = false;
  private readonly arrivals = signal(0);

  constructor(
    private readonly read: (offset: number, length: number) => Promise<Uint8Array>,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** A byte that is not here yet is fetched, and the effect that asked for it runs again when it has come. */
  byteAt(offset: number): number | undefined {
    const index = Math.floor(offset / PAGE_BYTES);
    const page = this.pages.get(index);
    if (page) return page[offset % PAGE_BYTES];
    void this.arrivals.value;
    this.wanted.add(index);
    if (!this.fetching) void this.fetchWanted();
    return undefined;
  }

  /** Forgets what earlier drawings asked for, so that a fast scroll fetches only where it ends. */
  beginDrawing(): void {
    this.wanted.clear();
  }

  async load(start: number, end: number): Promise<void> {
    const first = Math.floor(start / PAGE_BYTES);
    await Promise.all(
      Array.from({ length: Math.ceil(end / PAGE_BYTES) - first }, (_, index) => this.loadPage(first + index)),
    );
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
    const page = this.pages.get(index) ?? (await this.read(index * PAGE_BYTES, PAGE_BYTES));
    // A Map keeps insertion order, so its first entry is the one loaded longest ago.
    this.pages.delete(index);
    this.pages.set(index, page);
    if (this.pages.size > MOST_PAGES) this.pages.delete([...this.pages.keys()][0]);
  }
}
