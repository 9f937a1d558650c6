/** What a process and all its descendants use. */
import { readdirSync } from 'node:fs';
import { procFile } from '../support/processes';

const TICKS_PER_SECOND = 100;

function family(pid: number): number[] {
  const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
    procFile(pid, `task/${task}/children`).split(' ').filter(Boolean),
  );
  return [
    pid,
    ...children.flatMap((child) => (procFile(Number(child), 'stat') ? family(Number(child)) : [])),
  ];
}

/** With shared pages counted once. */
export function megabytes(pid: number): number {
  const kilobytes = (each: number) => Number(/^Pss:\s+(\d+)/m.exec(procFile(each, 'smaps_rollup'))?.[1] ?? 0);
  return (family(pid).reduce((sum, each) => sum + kilobytes(each), 0) * 1024) / 1e6;
}

export function cpuSeconds(pid: number): number {
  const ticks = (each: number) => {
    const fields = procFile(each, 'stat').split(') ').at(-1).split(' ');
    return Number(fields[11] ?? 0) + Number(fields[12] ?? 0);
  };
  return family(pid).reduce((sum, each) => sum + ticks(each), 0) / TICKS_PER_SECOND;
}
