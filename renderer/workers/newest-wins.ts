/** Runs one job at a time. Of the jobs that arrive meanwhile, only the newest is kept. */
export class NewestWins {
  private next?: () => Promise<void>;
  private running?: Promise<void>;

  constructor(private readonly onError: (error: unknown) => void) {}

  submit(job: () => Promise<void>): void {
    this.next = job;
    this.running ??= this.drain();
  }

  async idle(): Promise<void> {
    await this.running;
  }

  private async drain(): Promise<void> {
    // Lets one change to several signals settle into a single job, and keeps the job out of its caller's effect.
    await Promise.resolve();
    for (let job = this.next; job; job = this.next) {
      this.next = undefined;
      await job().catch(this.onError);
    }
    this.running = undefined;
  }
}
