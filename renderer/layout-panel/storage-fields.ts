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
import { select, type Choices } from '../widgets/parts';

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
  return html`<div class="form">
    <span class="name">Skip</span
    >${numberField(editor, 'skip', 'Skip', layout.skip, 'Bytes before the first frame')}
    <span class="name">Frame size</span>
    ${numberField(editor, 'frameSize', 'Frame size', layout.frameSize, 'The distance between frames. Type a number, hex, or "align to 4096".', layout.dataEnd)}
  </div>`;
}

/** Nothing for formats whose samples are plain bytes. */
export function sampleFields(editor: LayoutEditor, layout: Layout): TemplateResult | undefined {
  const now = recodingOptions(layout.format);
  const own = recodingOptions(resolveFormat(layout.format.name));
  if (Object.keys(own).length === 0) return undefined;
  const packings: Choices<Packing | undefined> = own.packing
    ? PACKINGS
    : [[undefined, 'As the format says'], ...PACKINGS];
  const repack = (packing?: Packing): void =>
    editor.set(
      packing
        ? mergeRequests(editor.request.value, { packing })
        : { ...editor.request.value, packing, strides: undefined },
    );
  const bits =
    typeof now.bits === 'number'
      ? numberField(editor, 'bits', 'Bits', now.bits, 'Bits in a sample')
      : nothing;
  const shift =
    typeof now.shift === 'number' &&
    numberField(editor, 'shift', 'Shift', now.shift, 'The sample is (word >> shift) & (2^bits − 1)');
  return html`
    ${
      bits === nothing
        ? nothing
        : html`<span class="name">Bits</span>
            <div class="row pair">
              ${bits}${shift ? html`<span class="muted">shifted by</span>${shift}` : nothing}
            </div>`
    }
    ${now.endian ? html`<span class="name">Byte order</span>${select('Byte order', ENDIANS, now.endian as Endian, (endian) => editor.change({ endian }))}` : nothing}
    ${'packing' in own ? html`<span class="name">Packing</span>${select('Packing', packings, now.packing as Packing | undefined, repack)}` : nothing}
  `;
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
