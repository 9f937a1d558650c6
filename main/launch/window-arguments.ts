/** What `stridescope` and `stridescope serve` open, and how those arguments reach Electron's main process. */
import { Command } from 'commander';
import { fileURLToPath } from 'node:url';
import { PATTERN_LOCATION } from '../../app/pattern/generator';
import { addLayoutFlags, sourceRequest, type LayoutFlags } from '../cli/layout-flags';
import type { SourceRequest } from '../sources/source';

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

/**
 * What the words after Electron's program and script ask for, which may be nothing. The launcher puts ours after
 * "--", where Chromium leaves them alone. A desktop mixes them with Chromium's switches, and may give files as URLs.
 */
export function parseWindowArguments(words: readonly string[]): SourceRequest[] {
  const separator = words.indexOf('--');
  const isMixed = separator < 0;
  const command = addWindowArguments(new Command()).exitOverride().allowUnknownOption(isMixed);
  command.parse(words.slice(separator + 1), { from: 'user' });
  const locations = isMixed ? command.args.filter((word) => !/^-./.test(word)).map(pathOfUrl) : command.args;
  const flags = command.opts();
  return locations.length + Object.keys(flags).length > 0 ? windowSources(locations, flags) : [];
}

function pathOfUrl(word: string): string {
  return word.startsWith('file://') ? fileURLToPath(word) : word;
}
