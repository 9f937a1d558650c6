import type { FileEntry, SettingsStore } from '../settings/settings';

const REMEMBERED_FILES = 500;
const LISTED_FILES = 12;

/** The files that the user has opened, each with its last layout. */
export class FileHistory {
  constructor(private readonly settings: SettingsStore) {}

  get recent(): string[] {
    return this.settings.current.files.slice(0, LISTED_FILES).map(({ location }) => location);
  }

  find(location: string): FileEntry | undefined {
    return this.settings.current.files.find((entry) => entry.location === location);
  }

  /** Moves a file to the top. What `entry` leaves out is kept from before. */
  record(entry: FileEntry): void {
    this.settings.update(({ files }) => {
      const others = files.filter(({ location }) => location !== entry.location);
      return { files: [{ ...this.find(entry.location), ...entry }, ...others].slice(0, REMEMBERED_FILES) };
    });
  }

  clear(): void {
    this.settings.update(() => ({ files: [] }));
  }
}
