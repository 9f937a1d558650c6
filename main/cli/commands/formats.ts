import type { Command } from 'commander';
import { describeFormat } from '../../../app/formats/describe';
import type { PixelFormat } from '../../../app/formats/format';
import { FORMAT_FAMILIES, FORMAT_TABLE } from '../../../app/formats/table';
import { resolveFormat } from '../../../app/layout/resolve';
import { byteOrderDiagram } from '../../../app/samples/diagram';
import { formatNotes } from '../../sources/open-source';
import { examples, note, print, printJson, table } from '../terminal';

const LEGEND = "A 4x4 picture, each line after its offset. Digits are a sample's row and column.";

export function addFormatsCommand(program: Command): void {
  program
    .command('formats')
    .description("list the formats, or draw one's 4x4 byte order")
    .argument('[name]', 'any name of a format')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('formats', 'formats M420', 'formats ffmpeg:yuv420p --json'))
    .action((name: string | undefined, { json }: { json?: boolean }) => {
      formatNotes({ format: name }).forEach(note);
      const names = name === undefined ? FORMAT_TABLE.map((spec) => spec.name) : [name];
      if (json) printJson(names.map((each) => formatJson(resolveFormat(each))));
      else print(name === undefined ? listing() : details(resolveFormat(name)));
    });
}

function formatJson(format: PixelFormat): object {
  const { name, fourcc = null, aliases } = format;
  const bare = aliases.map((alias) => alias.slice(alias.indexOf(':') + 1));
  return {
    name,
    fourcc,
    aliases: [...new Set(bare)],
    qualifiedAliases: aliases,
    description: describeFormat(format),
    caveat: format.caveat,
  };
}

function listing(): string {
  return FORMAT_FAMILIES.map(({ title, formats }) => {
    const rows = formats.map(({ name, fourcc = '' }) => [
      '',
      name,
      fourcc,
      describeFormat(resolveFormat(name)),
    ]);
    return `${title}\n${table(rows)}`;
  }).join('\n\n');
}

function details(format: PixelFormat): string {
  const lines = byteOrderDiagram(format).map(({ offset, cells }) => [
    offset,
    ...cells.map((cell) => cell.map(({ label }) => label).join('|') || '-'),
  ]);
  return [
    `${format.name}${format.fourcc ? ` '${format.fourcc}'` : ''}: ${describeFormat(format)}`,
    ...(format.aliases.length > 0 ? [`Also called ${format.aliases.join(', ')}`] : []),
    ...(format.model === 'opaque' ? [] : ['', LEGEND, table(lines)]),
  ].join('\n');
}
