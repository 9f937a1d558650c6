import { css, html, type TemplateResult } from 'lit';
import { messageOf } from '../../app/input-error';
import type { Layout, LayoutRequest } from '../../app/layout/layout';
import { strideStep } from '../../app/layout/planes';
import type { PerPlaneField } from '../../app/layout/request';
import { hex } from '../../app/text/numbers';
import { withAlignment, withTypedValue } from '../session/layout-changes';
import type { LayoutEditor } from '../session/layout-editor';
import { planeChannel } from '../theme/palette';
import { field } from '../widgets/field';
import { select, swatch } from '../widgets/parts';

const COLUMNS = [
  { field: 'offsets', key: 'offset', title: 'Offset', multiples: [64, 256, 1024, 4096, 65_536] },
  { field: 'strides', key: 'stride', title: 'Stride', multiples: [1, 4, 8, 16, 32, 64, 128, 256, 512] },
  { field: 'rows', key: 'rows', title: 'Rows', multiples: [1, 2, 8, 16, 32, 64] },
] as const;
type Column = (typeof COLUMNS)[number];

export const planeTableStyles = css`
  .planes {
    display: grid;
    grid-template-columns: 62px minmax(0, 1.2fr) minmax(0, 1fr) minmax(0, 1fr);
    align-items: center;
    gap: 4px 6px;
  }
  .planes .heading {
    padding-right: 8px;
    font-size: 11px;
    text-align: right;
  }
  .planes input {
    text-align: right;
  }
  .planes select {
    border-color: transparent;
    background-color: transparent;
    color: var(--muted);
    text-align: right;
  }
`;

/** Each plane's offset, stride and stored rows. Those that nobody set are dimmed, and follow the others. */
export function planeTable(editor: LayoutEditor, layout: Layout): TemplateResult {
  return html`<div class="planes">
    <span></span>${COLUMNS.map(({ title }) => html`<span class="heading muted">${title}</span>`)}
    ${layout.planes.map(
      ({ name }, plane) => html`
        <span class="row" title=${name}
          >${swatch(planeChannel(layout, plane))}<span class="clip">${name}</span></span
        >
        ${COLUMNS.map((column) => planeField(editor, layout, plane, column))}
      `,
    )} <span class="muted">Align</span>${COLUMNS.map((column) => alignMenu(editor, layout, column))}
  </div>`;
}

function planeField(editor: LayoutEditor, layout: Layout, plane: number, column: Column): TemplateResult {
  const [request, error] = [editor.request.value, editor.error.value];
  const given = request[column.field]?.[plane] ?? undefined;
  const value = given ?? layout.planes[plane][column.key];
  const planeFormat = layout.format.planes[plane];
  const steps = { offsets: 1, strides: strideStep(planeFormat), rows: planeFormat.tiling?.lines ?? 1 };
  return field({
    label: `${layout.planes[plane].name} ${column.key}`,
    tooltip: `${value} = ${hex(value)}. Type a number, hex, or "align to 64". Clear it for the default.`,
    value,
    automatic: given === undefined,
    invalid: error?.field === column.field && (error.plane ?? 0) === plane,
    step: steps[column.field],
    enter: (text) => editor.set(withTypedValue(request, column.field, plane, text)),
    onRefusal: (message) => editor.refuse(message, column.field, plane),
  });
}

function alignMenu(
  editor: LayoutEditor,
  layout: Layout,
  { field, title, multiples }: Column,
): TemplateResult {
  const choices = [
    [0, 'to…'] as const,
    ...multiples.map((multiple) => [multiple, multiple === 1 ? 'no padding' : `to ${multiple}`] as const),
  ];
  const align = (multiple: number): void => {
    try {
      editor.set(aligned({ ...editor.request.value, [field]: undefined }, layout, field, multiple));
    } catch (error) {
      editor.refuse(messageOf(error), field);
    }
  };
  return select(
    `Align ${title.toLowerCase()}`,
    choices,
    0,
    align,
    field === 'offsets' && layout.planes.length === 1,
  );
}

/** The first plane's stride or rows, which the others then follow; or the start of every later plane. */
function aligned(
  request: LayoutRequest,
  { planes }: Layout,
  field: PerPlaneField,
  multiple: number,
): LayoutRequest {
  if (multiple === 1) return request;
  const indices = field === 'offsets' ? [...planes.keys()].slice(1) : [0];
  return indices.reduce((sofar, plane) => withAlignment(sofar, field, plane, multiple), request);
}
