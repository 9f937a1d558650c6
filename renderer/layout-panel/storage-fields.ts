/** The rarer settings: what surrounds the frames, and how samples sit in their bytes. */
import { html, nothing, type TemplateResult } from 'lit';
import type { Endian, Packing } from '../../app/formats/coding';
import { recodingOptions } from '../../app/formats/recode';
import type { Layout } from '../../app/layout/layout';
import { mergeRequests } from '../../app/layout/merge';
import { resolveFormat } from '../../app/layout/resolve';
import { alignUp, parseCount } from '../../app/text/numbers';
import { parseAlignTo } from '../session/layout-changes';
import type { LayoutEditor } from '../session/layout-editor';
import { field } from '../widgets/field';
import { formRow, select, type Choices } from '../widgets/parts';

const ENDIANS: Choices<Endian> = [
  ['le', 'Little-endian'],
  ['be', 'Big-endian'],
];
const PACKINGS: Choices<Packing | undefined> = [
  ['mipi', 'MIPI CSI-2'],
  ['le', 'Little-endian stream'],
  ['be', 'Big-endian stream'],
];

export function framingFields(editor: LayoutEditor, layout: Layout): TemplateResult {
  const skip = numberField(editor, 'skip', 'Skip', layout.skip, 'Bytes before the first frame');
  const tooltip = 'The distance between frames. Type a number, hex, or "align to 4096".';
  const frameSize = numberField(editor, 'frameSize', 'Frame size', layout.frameSize, tooltip, layout.dataEnd);
  return html`<div class="form">${formRow('Skip', skip)}${formRow('Frame size', frameSize)}</div>`;
}

/** Nothing for formats whose samples are plain bytes. */
export function sampleFields(editor: LayoutEditor, { format }: Layout): unknown[] {
  const own = recodingOptions(resolveFormat(format.name));
  if (Object.keys(own).length === 0) return [];
  const { bits, shift, endian, packing } = recodingOptions(format);
  return [
    bits === undefined ? nothing : bitsRow(editor, bits, shift),
    endian === undefined ? nothing : byteOrderRow(editor, endian),
    'packing' in own ? packingRow(editor, packing, own.packing !== undefined) : nothing,
  ];
}

function bitsRow(editor: LayoutEditor, bits: number, shift: number | undefined): TemplateResult {
  const fields = [numberField(editor, 'bits', 'Bits', bits, 'Bits in a sample')];
  if (shift !== undefined)
    fields.push(
      html`<span class="muted">shifted by</span>`,
      numberField(editor, 'shift', 'Shift', shift, 'The sample is (word >> shift) & (2^bits − 1)'),
    );
  return formRow('Bits', html`<div class="row pair">${fields}</div>`);
}

function byteOrderRow(editor: LayoutEditor, chosen: Endian): TemplateResult {
  const menu = select('Byte order', ENDIANS, chosen, (endian) => editor.change({ endian }));
  return formRow('Byte order', menu);
}

function packingRow(
  editor: LayoutEditor,
  chosen: Packing | undefined,
  isPackedFormat: boolean,
): TemplateResult {
  const choices: Choices<Packing | undefined> = isPackedFormat
    ? PACKINGS
    : [[undefined, 'As the format says'], ...PACKINGS];
  const repack = (packing?: Packing): void => {
    const request = editor.request.value;
    editor.set(packing ? mergeRequests(request, { packing }) : { ...request, packing, strides: undefined });
  };
  return formRow('Packing', select('Packing', choices, chosen, repack));
}

/** With `least`, the field also takes "align to N". */
function numberField(
  editor: LayoutEditor,
  key: 'skip' | 'frameSize' | 'bits' | 'shift',
  label: string,
  value: number,
  tooltip: string,
  least?: number,
): TemplateResult {
  const given = editor.request.value[key];
  const read = (text: string): number | undefined => {
    const multiple = least === undefined ? undefined : parseAlignTo(text);
    if (least !== undefined && multiple) return alignUp(least, multiple);
    return text === '' ? undefined : parseCount(text, label.toLowerCase());
  };
  return field({
    label,
    tooltip,
    value: given ?? value,
    automatic: given === undefined,
    invalid: editor.error.value?.field === key,
    enter: (text) => editor.change({ [key]: read(text) }),
    onRefusal: (message) => editor.refuse(message, key),
  });
}
