/** What `stridescope` and `stridescope serve` open, and how those arguments reach Electron's main process. */
import { Command } from 'commander';
import { PATTERN_LOCATION } from '../../app/pattern/generator';
import { addLayoutFlags, sourceRequest, type LayoutFlags } from '../cli/layout-flags';
import type { SourceRequest } from '../sources/source';

/** Printed by Electron's main process for the launcher, once the page is up. */
export const WINDOW_READY = 'stridescope-window-ready';

export function addWindowArguments(command: Command): Command {
  return addLayoutFlags(command).argument(
    '[source...]',
    'what to open; with none, the built-in test pattern',
  );
}

export function windowSources(locations: readonly string[], flags: LayoutFlags): SourceRequest[] {
  return (locations.length > 0 ? locations : [PATTERN_LOCATION]).map((location) =>
    sourceRequest(location, flags),
  );
}

/** Ours follow the first "--", which stops Chromium from taking them for its own switches. */
export function parseWindowArguments(argv: readonly string[]): SourceRequest[] {
  const separator = argv.indexOf('--');
  const command = addWindowArguments(new Command()).exitOverride();
  command.parse(separator < 0 ? [] : argv.slice(separator + 1), { from: 'user' });
  return windowSources(command.args, command.opts());
}
