/** The commands given with --via. A location holds only a number, so nothing but the command line can name one. */
import { InputError } from '../../app/input-error';
import { isRemoteLocation, locationOf, STDIN_LOCATION } from '../../app/live/location';
import { PATTERN_LOCATION } from '../../app/pattern/generator';

const commands: string[] = [];

/** Where `location` is when paths are taken to be at the far end of `command`. Empty names the machine itself. */
export function locationVia(location: string, command: string | undefined): string {
  if (command === undefined || location === STDIN_LOCATION || location === PATTERN_LOCATION) return location;
  if (command.trim() === '') throw new InputError('--via needs a command, such as "adb shell -T"');
  if (isRemoteLocation(location))
    throw new InputError(`--via and ${location} both say how to get there; give one`);
  if (!commands.includes(command)) commands.push(command);
  return locationOf({ machine: { kind: 'via', id: commands.indexOf(command) }, path: location });
}

export function viaCommand(id: number): string {
  const command = commands[id] as string | undefined;
  if (command === undefined)
    throw new InputError('that source needs its --via command, given on the command line');
  return command;
}
