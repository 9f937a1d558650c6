import { NewestWins } from '../workers/newest-wins';

/** In milliseconds. The eye needs no more than the first, and should not have to wait longer than the second. */
const SHORTEST_TURN = 50;
const LONGEST_REST = 300;

/** Newest wins, with a rest of twice each job's time after it, so that the picture keeps its frame rate. */
export class Paced extends NewestWins {
  override submit(job: () => Promise<void>): void {
    super.submit(async () => {
      const began = performance.now();
      await job();
      const took = performance.now() - began;
      const rest = Math.min(LONGEST_REST, Math.max(SHORTEST_TURN - took, 2 * took));
      await new Promise((resume) => setTimeout(resume, rest));
    });
  }
}
