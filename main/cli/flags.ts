/** Declares flags, and reads their values. */
import { Option, type Command } from 'commander';
import { InputError } from '../../app/input-error';
import { isSameName } from '../../app/text/names';
import { parseCount } from '../../app/text/numbers';

/** Each flag is given without its dashes. */
export type FlagTable = readonly (readonly [flag: string, help: string, parser?: typeof repeated])[];

export function addFlagGroup(command: Command, heading: string, flags: FlagTable): Command {
  for (const [flag, help, parser] of flags) {
    const option = new Option(`--${flag}`, help).helpGroup(heading);
    command.addOption(parser ? option.argParser(parser) : option);
  }
  return command;
}

/** The parser of a flag that may be given several times. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function viaOption(): Option {
  return new Option('--via <command>', 'paths are at the far end of this command, such as "adb shell -T"');
}

export function optionalCount(text: string | undefined, what: string): number | undefined {
  return ifGiven(text, (given) => parseCount(given, what));
}

export function optionalChoice<T extends string>(
  text: string | undefined,
  what: string,
  choices: readonly T[],
): T | undefined {
  return ifGiven(text, (given) => {
    const choice = choices.find((candidate) => isSameName(candidate, given));
    if (!choice) throw new InputError(`${what} "${given}" is not one of ${choices.join(', ')}`);
    return choice;
  });
}

export function ifGiven<T>(text: string | undefined, parse: (text: string) => T): T | undefined {
  return text === undefined ? undefined : parse(text);
}
