import { expect, it } from 'vitest';
import { EXAMPLES, needsCamera, pathWith, runExample, STRIDESCOPE } from '../../support/manual/examples';
import type { Bench } from '../bench';

/** Node is slow in the guest, so an example for this machine's camera runs here, and is sent on to the guest's. */
const STAND_INS = {
  stridescope: `case "$*" in *ssh://* | *--via*) ;; *) set -- "$@" --via 'ssh board' ;; esac\nexec ${STRIDESCOPE} "$@"`,
  // Across ssh, a closed pipe does not stop the stream.
  'v4l2-ctl': 'exec ssh board v4l2-ctl "$@" --stream-count=2 2>/dev/null',
  adb: '[ "$1 $2" = "shell -T" ] && shift 2 && exec ssh board "$@"',
  docker: '[ "$1 $2" = "exec -i" ] && shift 3 && exec ssh board "$@"',
};

export function manualSuite({ run, shared, cliEnv }: Bench) {
  it.each(EXAMPLES.filter(needsCamera))('$page: $command', async (example) => {
    await run('v4l2-ctl -i 0 -v width=1280,height=720,pixelformat=NV12,bytesperline=0 -p 60');
    const env = { ...cliEnv(), PATH: pathWith(shared('stand-ins'), STAND_INS) };
    const { status, stderr } = await runExample(example, shared(''), env);
    expect(status, stderr).toBe(0);
  });
}
