/** What the suites share: the one guest, and ways to drive it. */
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, vi } from 'vitest';
import type { CaptureSettings } from '../../app/live/device';
import { HELPERS } from '../../build/helper.js';
import type { LiveSource } from '../../main/live/live-source';
import { openLive } from '../../main/live/open-live';
import { stridescope } from '../support/cli';
import { observe } from '../support/live';
import { buildSanitizedHelper } from '../support/sanitized-helper';
import { bootGuest, MULTI_PLANAR, SINGLE_PLANAR, type Guest } from './guest';

/** Light enough for an emulated processor. */
export const SMALL: CaptureSettings = { input: 0, format: 'GREY', width: 320, height: 180, fps: 15 };

/** Without its overlay, vivid draws the same frame every time. */
export const STILL_PICTURES = [SINGLE_PLANAR, MULTI_PLANAR]
  .map((device) => `v4l2-ctl -d ${device} -c osd_text_mode=2,show_border=1,show_square=1`)
  .join(' && ');

export type Bench = ReturnType<typeof useBench>;

/** The command line runs the helper that users get. Sources opened in this process run one built with sanitizers. */
export function useBench() {
  let guest: Guest;
  let sanitized: ReturnType<typeof buildSanitizedHelper>;
  const sources: LiveSource[] = [];
  const closeSources = () => Promise.all(sources.splice(0).map((source) => source.close()));

  beforeAll(async () => {
    guest = await bootGuest();
    sanitized = buildSanitizedHelper(guest.shared);
    vi.stubEnv('PATH', guest.env.PATH);
    vi.stubEnv('STRIDESCOPE_HELPERS', sanitized.folder);
    await guest.run(STILL_PICTURES);
  }, 600_000);
  afterEach(async () => {
    await closeSources();
    expect(sanitized.reports()).toEqual([]);
  });
  afterAll(() => guest?.stop());

  const cliEnv = () => ({ ...process.env, STRIDESCOPE_HELPERS: HELPERS });
  return {
    cliEnv,
    run: (command: string) => guest.run(command),
    at: (path = '') => guest.location + path,
    shared: (name: string) => join(guest.shared, name),
    cli: (words: string | string[]) =>
      stridescope(words, { env: cliEnv(), cwd: guest.shared, timeout: 100_000 }),
    /** Sets controls from another process, as "name=value,name=value". */
    press: (assignments: string, device = SINGLE_PLANAR) =>
      guest.run(`v4l2-ctl -d ${device} -c ${assignments}`),
    async open(device: string, settings: CaptureSettings = SMALL) {
      const source = await openLive({ location: guest.location + device, settings });
      sources.push(source);
      return observe(source);
    },
  };
}
