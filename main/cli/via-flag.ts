import { Option } from 'commander';

export function viaOption(): Option {
  return new Option('--via <command>', 'paths are at the far end of this command, such as "adb shell -T"');
}
