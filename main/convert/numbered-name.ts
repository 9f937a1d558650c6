/** A run of # in an output's name stands for the frame's number. */
import { basename } from 'node:path';

export function isNumbered(output: string): boolean {
  return basename(output).includes('#');
}

/** A # in a folder's name is only a #. */
export function numberedName(output: string, frame: number): string {
  const start = output.lastIndexOf(basename(output));
  return (
    output.slice(0, start) +
    output.slice(start).replace(/#+/g, ({ length }) => String(frame).padStart(length, '0'))
  );
}
