import * as z from 'zod';
import { InputError } from '../../app/input-error';
import { isRemoteLocation } from '../../app/live/location';
import { PATTERN_LOCATION } from '../../app/pattern/generator';
import { COMMANDS, type Answer, type CommandArguments, type CommandName } from '../../app/protocol/commands';
import { findInStretch } from '../../app/storage/find';
import type { Workspace } from '../workspace/workspace';
import type { FrameStreams } from './frame-streams';
import type { DesktopHost } from './host';
import { HttpError } from './http';
import { liveHandlers, refuseUnnamedMachine } from './live-handlers';
import { outputHandlers } from './output-handlers';
import type { Transfers } from './transfers';

export interface Services {
  readonly workspace: Workspace;
  readonly streams: FrameStreams;
  readonly transfers: Transfers;
  readonly host?: DesktopHost;
}

/** `abandoned` fires if the page gives up waiting. */
export type Handlers<Names extends CommandName = CommandName> = {
  [Name in Names]: (
    args: CommandArguments<Name>,
    abandoned: AbortSignal,
  ) => Answer<Name> | Promise<Answer<Name>>;
};

const envelope = z.object({ name: z.enum(Object.keys(COMMANDS) as CommandName[]), args: z.unknown() });

/** Validates a message from the page and carries it out. */
export async function runCommand(
  handlers: Handlers,
  message: unknown,
  abandoned: AbortSignal,
): Promise<unknown> {
  const { name, args } = validate(envelope, message);
  const handler = handlers[name] as (args: unknown, abandoned: AbortSignal) => unknown;
  return handler(validate<unknown>(COMMANDS[name], args), abandoned);
}

export function validate<T>(schema: z.ZodType<T>, value: unknown): T {
  const result = schema.safeParse(value);
  if (!result.success) throw new HttpError(400, z.prettifyError(result.error));
  return result.data;
}

export function createHandlers(services: Services): Handlers {
  const { workspace, streams, host } = services;
  return {
    ...outputHandlers(services),
    ...liveHandlers(services),
    async chooseFiles({ what }) {
      if (!host)
        throw new InputError('only the desktop window has that dialog; name the files on the command line');
      const paths = await host.choosePaths(what);
      if (what !== 'planes') await workspace.openEach(paths.map((location) => ({ location })));
      else if (paths.length > 0)
        await workspace.openSource({ location: paths[0], planeFiles: paths.slice(1) });
    },
    openRecent({ location }) {
      if (!host && isRemoteLocation(location)) refuseUnnamedMachine(services, location);
      return workspace.openRecent(location);
    },
    clearRecent: () => workspace.clearRecent(),
    openPattern: ({ layout }) => workspace.openSource({ location: PATTERN_LOCATION, layout }),
    activate: ({ source }) => workspace.activate(source),
    close: ({ source }) => workspace.close(source),
    rememberLayout: ({ source, layout, isDetected }) => workspace.rememberLayout(source, layout, isDetected),
    setPreferences: (changed) =>
      workspace.changeSettings(({ preferences }) => ({ preferences: { ...preferences, ...changed } })),
    savePreset: (preset) =>
      workspace.changeSettings(({ presets }) => ({
        presets: [...presets.filter(({ name }) => name !== preset.name), preset],
      })),
    deletePreset: (preset) =>
      workspace.changeSettings(({ presets }) => ({
        presets: presets.filter(({ name }) => name !== preset.name),
      })),
    async sendRanges({ source, stream, ranges }) {
      const inFiles = ranges.map((range) => ({ ...range, file: workspace.dump(source).file(range.file) }));
      return { lengths: await streams.get(stream).sendRanges(inFiles) };
    },
    findBytes: ({ source, file, needle, from, backwards }) =>
      findInStretch(workspace.dump(source).file(file), needle, from, backwards),
  };
}
