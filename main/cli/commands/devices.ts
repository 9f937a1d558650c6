import type { Command } from 'commander';
import { controlValueText, type Control } from '../../../app/live/control';
import { rateText, type DeviceDetails, type DeviceFormat, type Rates } from '../../../app/live/device';
import { parsePlace, placeName } from '../../../app/live/location';
import { locationVia } from '../../remote/via';
import { viaOption } from '../flags';
import { examples, inline, note, print, printJson, table } from '../terminal';

interface Flags {
  readonly via?: string;
  readonly json?: boolean;
}

const LONGEST_VALUE = 40;

export function addDevicesCommand(program: Command): void {
  program
    .command('devices')
    .description("list the cameras, or one camera's inputs, formats, sizes, rates and controls")
    .argument('[where]', 'a board as ssh://HOST, or one device')
    .addOption(viaOption())
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples(
        'devices',
        'devices /dev/video0',
        'devices ssh://root@board --json',
        "devices --via 'adb shell -T'",
      ),
    )
    .action(run);
}

async function run(where: string | undefined, { via, json }: Flags): Promise<void> {
  const location = locationVia(where ?? '', via);
  const { describeDevices } = await import('../../live/devices');
  const found = await describeDevices(location);
  const devices = found.map((device) => ({ ...device, location: placeName(parsePlace(device.location)) }));
  if (json) return printJson(devices);
  if (devices.length === 0) return note('no cameras were found');
  const isOne = parsePlace(location).path.length > 1;
  print(devices.map(isOne ? details : overview).join('\n\n'));
}

function heading({ location, name, driver, bus, multiPlanar, mediaController }: DeviceDetails): string {
  const traits = [driver, bus, multiPlanar && 'multi-planar', mediaController && 'media controller'].filter(
    Boolean,
  );
  return inline(`${location}  ${name}${traits.length > 0 ? ` (${traits.join(', ')})` : ''}`);
}

function overview(device: DeviceDetails): string {
  const formats = device.formats.map(({ name }) => inline(name)).join(' ');
  const lines = device.problem ? [device.problem] : (formats.match(/\S.{0,75}(?= |$)/g) ?? []);
  return [heading(device), ...lines.map((line) => `  ${inline(line)}`)].join('\n');
}

function details(device: DeviceDetails): string {
  const inputs = device.inputs.map(({ index, name, hasSignal }) => [
    '',
    index,
    name,
    [index === device.input && 'current', !hasSignal && 'no signal'].filter(Boolean).join(', '),
  ]);
  const sections = [heading(device), ...(inputs.length > 0 ? [`Inputs\n${table(inputs)}`] : [])];
  return [...sections, ...formatSections(device.formats), ...controlSections(device.controls)].join('\n\n');
}

/** Formats that have the same sizes and rates share one list. */
function formatSections(formats: readonly DeviceFormat[]): string[] {
  return [...groupBy(formats, sizesText)].map(
    ([sizes, group]) =>
      `Formats\n${table(group.map(({ name, fourcc, description }) => ['', name, fourcc, description]))}${sizes && `\nin the sizes\n${sizes}`}`,
  );
}

function sizesText({ sizes, sizeRange }: DeviceFormat): string {
  if (!sizeRange) return table(sizes.map((size) => ['', `${size.width}x${size.height}`, ratesText(size)]));
  const { width, height } = sizeRange;
  return `  ${width.min}x${height.min} to ${width.max}x${height.max}, in steps of ${width.step}x${height.step}`;
}

function ratesText({ rates, rateRange }: Rates): string {
  const text = rateRange
    ? `${rateText(rateRange.min)} to ${rateText(rateRange.max)}`
    : rates.map(rateText).join(', ');
  return text && `${text} fps`;
}

function controlSections(controls: readonly Control[]): string[] {
  const title = ({ group, node, nodeName }: Control): string =>
    inline(`${group || 'Controls'} of ${node} (${nodeName})`);
  return [...groupBy(controls, title)].map(([name, group]) => `${name}\n${table(group.map(controlRow))}`);
}

function controlRow(control: Control): string[] {
  const { name, type, min, max, menu, flags } = control;
  const value = controlValueText(control);
  const range = menu?.map(({ index, label }) => `${index}: ${label}`).join(', ') ?? `${min} to ${max}`;
  const takes = type === 'button' || type === 'compound' ? [] : [range, `default ${control.default}`];
  const shown = value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE - 1)}…` : value;
  return ['', name, type, shown, [...takes, ...flags.filter((flag) => flag !== 'slider')].join('; ')];
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}
