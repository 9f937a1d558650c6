import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import * as z from 'zod';
import { count, layoutRequest, preferences, preset } from '../../app/protocol/values';
import { decodeText } from '../../app/text/decode';
import { errorCode, explainSystemError } from '../system-error';

const VERSION = 1;

const windowSide = count.min(1).max(16_384);

const fileEntry = z.object({
  location: z.string(),
  planeFiles: z.array(z.string()).optional(),
  /** The layout that the user last gave it. */
  layout: layoutRequest.optional(),
});

// Loose, so that fields from a later release survive being saved by this one.
const settingsFile = z.looseObject({
  version: z.literal(VERSION),
  /** Files opened before, newest first. */
  files: z.array(fileEntry).default([]),
  presets: z.array(preset).default([]),
  preferences: preferences.default({}),
  // A size that no screen has is forgotten, and costs the user nothing else.
  window: z
    .object({ width: windowSide, height: windowSide, maximised: z.boolean() })
    .optional()
    .catch(undefined),
});

export type FileEntry = z.infer<typeof fileEntry>;
export type Settings = z.infer<typeof settingsFile>;

export function settingsFolder(): string {
  const { STRIDESCOPE_CONFIG_DIR, XDG_CONFIG_HOME, APPDATA } = process.env;
  if (STRIDESCOPE_CONFIG_DIR) return STRIDESCOPE_CONFIG_DIR;
  const usual = process.platform === 'darwin' ? 'Library/Application Support' : '.config';
  return join(XDG_CONFIG_HOME || APPDATA || join(homedir(), usual), 'stridescope');
}

/** Settings on disk. Trouble with them is reported and never fatal. */
export class SettingsStore {
  current: Settings = settingsFile.parse({ version: VERSION });
  private writable = true;

  constructor(
    private readonly report: (problem: string) => void,
    private readonly path = join(settingsFolder(), 'settings.json'),
  ) {
    this.load();
  }

  /** Starts from what is on disk now, so that two windows do not undo each other's changes. */
  update(change: (settings: Settings) => Partial<Settings>): void {
    if (this.writable) this.load();
    this.current = { ...this.current, ...change(this.current) };
    if (this.writable) this.attempt(`save settings to ${this.path}`, () => this.save());
  }

  private load(): void {
    this.attempt(`read settings from ${this.path}`, () => {
      const stored = this.readJson();
      if (stored === undefined) return;
      const version = z.object({ version: z.number() }).safeParse(stored).data?.version ?? VERSION;
      if (version > VERSION)
        throw new Error(`they are version ${version}, and this release knows version ${VERSION}`);
      const parsed = settingsFile.safeParse(stored);
      if (parsed.success) this.current = parsed.data;
      else this.setAside();
    });
  }

  /** Undefined if there is no file, and null if it is not JSON. */
  private readJson(): unknown {
    try {
      return JSON.parse(decodeText(readFileSync(this.path)));
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return undefined;
      if (error instanceof SyntaxError) return null;
      throw error;
    }
  }

  private setAside(): void {
    const aside = `${this.path}.corrupt-${Date.now()}`;
    renameSync(this.path, aside);
    this.report(`the settings were not valid, and have been set aside as ${aside}`);
  }

  private save(): void {
    mkdirSync(dirname(this.path), { recursive: true });
    const draft = `${this.path}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, `${JSON.stringify(this.current, null, 2)}\n`, { mode: 0o600 });
      renameSync(draft, this.path);
    } finally {
      rmSync(draft, { force: true });
    }
  }

  private attempt(action: string, work: () => void): void {
    try {
      work();
    } catch (error) {
      this.writable = false;
      this.report(`${explainSystemError(error, action).message}; changes will last until you quit`);
    }
  }
}
