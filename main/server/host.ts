/** What only the desktop shell can do for the server. Under `serve` there is none. */
export interface DesktopHost {
  /** The paths that the user picked in a native dialog; none if they cancelled. */
  choosePaths(what: 'files' | 'folder' | 'planes'): Promise<string[]>;
  /** Where the user wants an export; nowhere if they cancelled. */
  chooseOutput(suggested: string): Promise<string | undefined>;
}
