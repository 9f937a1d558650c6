/** Everything that the page can ask of the main process, and what each request answers. */
import * as z from 'zod';
import { LIVE_COMMANDS, type LiveAnswers } from './live-commands';
import { count, display, exportChoice, layoutRequest, preferences, preset, sourceId } from './values';

const source = { source: sourceId };

export const COMMANDS = {
  ...LIVE_COMMANDS,
  /** Shows the native open dialog. */
  chooseFiles: z.object({ what: z.enum(['files', 'folder', 'planes']) }),
  /** `location` must be in the recent list. */
  openRecent: z.object({ location: z.string().max(8192) }),
  clearRecent: z.object({}),
  /** Opens the generator, or makes it generate another layout. */
  openPattern: z.object({ layout: layoutRequest }),
  activate: z.object(source),
  close: z.object(source),
  rememberLayout: z.object({ ...source, layout: layoutRequest, isDetected: z.boolean().optional() }),
  saveSidecar: z.object({ ...source, layout: layoutRequest }),
  /** Asks where to, then writes. Giving up the request stops it. */
  exportFrames: z.object({ ...source, layout: layoutRequest, display, choice: exportChoice }),
  setPreferences: preferences,
  savePreset: preset,
  deletePreset: preset.pick({ name: true }),
  /** Puts these ranges on a frame stream, one after another, with zeros for what a file lacks. */
  sendRanges: z.object({
    ...source,
    stream: count,
    ranges: z.array(z.object({ file: count, offset: count, length: count })).max(16),
  }),
  /** Searches one bounded stretch of a file, so that a long search can be stopped between stretches. */
  findBytes: z.object({
    ...source,
    file: count,
    from: count,
    backwards: z.boolean(),
    needle: z.array(count.max(255)).min(1).max(1024),
  }),
};

interface Answers extends LiveAnswers {
  saveSidecar: { path: string };
  /** No files if the user cancelled. In a browser the one file then waits to be fetched as `download`. */
  exportFrames: { files: readonly string[]; notes: readonly string[]; download?: number };
  /** How many bytes of each range there were. It comes only once the stream is being read. */
  sendRanges: { lengths: number[] };
  /** `resumeAt` is absent once the search has reached the file's end. */
  findBytes: { found?: number; resumeAt?: number };
}

export type CommandName = keyof typeof COMMANDS;
export type CommandArguments<Name extends CommandName> = z.infer<(typeof COMMANDS)[Name]>;
export type Answer<Name extends CommandName> = Name extends keyof Answers ? Answers[Name] : unknown;
