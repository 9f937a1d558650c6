/** Looks at the processes that a test started. Linux only. */
import { readFileSync } from 'node:fs';

/** The ids of a process's own children. */
export function childrenOf(pid: number): number[] {
  return procFile(pid, `task/${pid}/children`).split(' ').filter(Boolean).map(Number);
}

/** One that has ended counts as gone, even if nothing has reaped it. */
export const isRunning = (pid: number) => /^State:\s+[^Z\s]/m.test(procFile(pid, 'status'));

export const commandLineOf = (pid: number) => procFile(pid, 'cmdline');

export const descendantsOf = (pid: number): number[] =>
  childrenOf(pid).flatMap((child) => [child, ...descendantsOf(child)]);

/** Empty once the process has gone. */
export function procFile(pid: number, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}
