/** What only the desktop shell can do for the server. Under `serve` there is none. */
export interface DesktopHost {
  /** The paths that the user picked in a native dialog; none if they cancelled. */
  choosePaths(what: 'files' | 'folder' | 'planes'): Promise<string[]>;
  /** Asks the user whether they really mean to connect to this ssh address. */
  confirmRemote(location: string): Promise<boolean>;
  /** Where the user wants an export or a recording; nowhere if they cancelled. */
  chooseOutput(suggested: string): Promise<string | undefined>;
}
