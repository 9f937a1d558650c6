import { Command } from 'commander';
import { addCaptureCommand } from './commands/capture';
import { addCompareCommand } from './commands/compare';
import { addCheckCommand } from './commands/check';
import { addConvertCommand } from './commands/convert';
import { addDetectCommand } from './commands/detect';
import { addDevicesCommand } from './commands/devices';
import { addFormatsCommand } from './commands/formats';
import { addLayoutCommand } from './commands/layout';
import { addProbeCommand } from './commands/probe';
import { addStatsCommand } from './commands/stats';
import { addWindowCommands } from './commands/window';
import { note } from './terminal';

/** Set by the bundler, from package.json. */
declare const STRIDESCOPE_VERSION: string;

export function createProgram(): Command {
  const program = new Command('stridescope')
    .version(STRIDESCOPE_VERSION)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      outputError: (text) =>
        note(
          text
            .replace(/^error: /, '')
            .trimEnd()
            .replaceAll('\n', ' '),
        ),
    });
  addWindowCommands(program);
  addFormatsCommand(program);
  addLayoutCommand(program);
  addProbeCommand(program);
  addConvertCommand(program);
  addStatsCommand(program);
  addCompareCommand(program);
  addDetectCommand(program);
  addCheckCommand(program);
  addDevicesCommand(program);
  addCaptureCommand(program);
  return program;
}
