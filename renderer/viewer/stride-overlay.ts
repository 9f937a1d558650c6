import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Rect } from '../../app/layout/layout';
import { grouped } from '../../app/text/numbers';
import { InspectionView } from '../session/inspection-view';
import { steppedStride, withStride } from '../session/layout-changes';
import { controls } from '../theme/controls';
import { arrowStep } from '../widgets/arrow-keys';
import { drag } from '../widgets/drag';
import { swatch } from '../widgets/parts';
import { LABEL, placeLabels } from './label-placement';
import { scaled } from './rects';
import type { StrideMark } from './scenes/scene';
import type { Stage } from './stage';
import { toCanvas } from './viewport';

const RULER_HEIGHT = 24;

const boxStyle = ({ x, y, width, height }: Rect): string =>
  `left: ${x}px; top: ${y}px; width: ${width}px; height: ${height}px`;

/** The overlay's words and handles: labels, rulers, and each plane's stride as an edge to drag. */
@customElement('ss-stride-overlay')
export class StrideOverlay extends InspectionView {
  @property({ attribute: false }) stage?: Stage;
  @state() private dragged?: number;

  static override styles = [
    controls,
    css`
      :host {
        position: absolute;
        inset: 0;
        overflow: hidden;
        pointer-events: none;
        font: 10.5px/${LABEL.height}px var(--mono);
        white-space: nowrap;
      }
      .label,
      .ruler,
      .edge {
        position: absolute;
      }
      .label {
        display: flex;
        align-items: center;
        justify-content: center;
        gap: 5px;
        border-radius: 4px;
        background: color-mix(in srgb, var(--panel) 92%, transparent);
        box-shadow: 0 0 0 1px var(--line);
      }
      .label.padding {
        color: var(--accent);
      }
      .ruler {
        display: flex;
        justify-content: space-between;
        gap: 8px;
        color: var(--muted);
      }
      .ruler::after {
        content: '';
        position: absolute;
        inset: auto 0 3px;
        height: 5px;
        border: solid var(--line-strong);
        border-width: 0 1px 1px;
      }
      .ruler.padding {
        justify-content: flex-end;
        color: var(--accent);
      }
      .ruler.padding::after {
        border-color: var(--accent);
      }
      .ruler.used {
        overflow: hidden;
      }
      .edge {
        margin-left: -7px;
        padding: 0 7px;
        pointer-events: auto;
        cursor: ew-resize;
        outline: none;
        touch-action: none;
      }
      .edge::before {
        content: '';
        position: absolute;
        inset: 0 6px 0 7px;
        background: var(--accent);
        opacity: 0.7;
      }
      .edge::after {
        content: '';
        position: absolute;
        top: calc(50% - 14px);
        left: 4px;
        width: 7px;
        height: 28px;
        border-radius: 4px;
        background: var(--accent);
        box-shadow: 0 0 0 1px var(--stage);
      }
      .edge:is(:hover, :focus-visible, .dragged)::before {
        inset-inline: 6px 5px;
        opacity: 1;
      }
      .edge:focus-visible::after {
        box-shadow:
          0 0 0 2px var(--stage),
          0 0 0 4px var(--accent);
      }
      .edge .label {
        top: calc(50% - ${LABEL.height / 2}px);
        right: 18px;
        padding: 0 ${LABEL.padding}px;
      }
    `,
  ];

  override render(): unknown {
    const { stage } = this;
    if (!stage) return nothing;
    const { captions, overlay } = stage.scene;
    const { labels, strides } = overlay;
    return html`
      ${strides.map((mark) => this.renderStride(stage, mark))}
      ${placeLabels([...captions, ...labels], stage).map(
        ({ label: { text, channel }, box }) =>
          html`<div class="label ${channel ? '' : 'padding'}" .style=${boxStyle(box)}>
            ${channel && swatch(channel)}${text}
          </div>`,
      )}
    `;
  }

  private renderStride(stage: Stage, mark: StrideMark): TemplateResult {
    const { name, stride } = stage.layout.planes[mark.plane];
    const { ratio } = stage.canvas;
    const box = scaled(toCanvas(stage.viewport, mark.rect), 1 / ratio);
    const [top, bottom] = [Math.max(box.y, 0), Math.min(box.y + box.height, stage.canvas.height / ratio)];
    return html`
      ${mark.hasRuler ? this.renderRuler(stage, mark, box) : nothing}
      <div
        class="edge ${this.dragged === mark.plane ? 'dragged' : ''}"
        role="slider"
        tabindex="0"
        aria-label="${name} stride edge"
        aria-valuenow=${stride}
        title="Drag to change the ${name} stride; hold Shift for single bytes"
        .style=${boxStyle({ x: box.x + box.width, y: top, width: 14, height: Math.max(0, bottom - top) })}
        @pointerdown=${(event: PointerEvent) => this.dragEdge(event, stage, mark)}
        @keydown=${(event: KeyboardEvent) => this.stepEdge(event, stage, mark)}
      >
        ${this.dragged === mark.plane ? html`<div class="label">stride ${stride}</div>` : nothing}
      </div>
    `;
  }

  private renderRuler({ layout, viewport, canvas }: Stage, mark: StrideMark, box: Rect): TemplateResult {
    const { stride, rowBytes } = layout.planes[mark.plane];
    const used = (rowBytes * mark.unitsPerByte * viewport.scale) / canvas.ratio;
    const strip = { y: box.y - RULER_HEIGHT, height: RULER_HEIGHT };
    const padding = html`<div
      class="ruler padding"
      .style=${boxStyle({ ...strip, x: box.x + used, width: box.width - used })}
    >
      ${grouped(stride - rowBytes)} pad
    </div>`;
    const inFull =
      stride > rowBytes
        ? `${grouped(rowBytes)} bytes used of a stride of ${grouped(stride)}`
        : `stride of ${grouped(stride)} bytes, no padding`;
    const inShort = stride > rowBytes ? `${grouped(rowBytes)} used` : `stride ${grouped(stride)}`;
    const text = box.width > 280 ? inFull : inShort;
    return html`
      <div class="ruler used" .style=${boxStyle({ ...strip, x: box.x, width: used })}>
        ${box.width > 110 || stride === rowBytes ? text : ''}
      </div>
      ${stride > rowBytes ? padding : nothing}
    `;
  }

  private dragEdge(
    event: PointerEvent,
    { layout, viewport, canvas }: Stage,
    { plane, unitsPerByte }: StrideMark,
  ): void {
    const { editor, camera } = this.inspection;
    const [request, wasFitted] = [editor.request.peek(), camera.fits.peek()];
    const bytesPerPixel = canvas.ratio / (viewport.scale * unitsPerByte);
    // Strides are mostly round numbers, which a pointer could not hit from far out without help.
    const snap = 2 ** Math.max(0, Math.ceil(Math.log2(3 * bytesPerPixel)));
    // The edge must stay under the pointer, so the view stops fitting itself for now.
    camera.set(viewport);
    this.dragged = plane;
    drag(event, {
      move: (dx, _, { shiftKey }) => {
        const { stride } = layout.planes[plane];
        const wanted = shiftKey
          ? stride + dx * Math.min(bytesPerPixel, 0.25)
          : Math.round((stride + dx * bytesPerPixel) / snap) * snap;
        editor.set(withStride(request, layout, plane, wanted), { gesture: event });
      },
      end: () => {
        this.dragged = undefined;
        if (wasFitted) camera.fit();
      },
    });
  }

  private stepEdge(event: KeyboardEvent, stage: Stage, { plane }: StrideMark): void {
    const [dx] = arrowStep(event.key) ?? [0];
    if (dx === 0) return;
    event.preventDefault();
    const { editor } = this.inspection;
    const layout = editor.layout.peek() ?? stage.layout;
    const stride = steppedStride(layout, plane, dx > 0 ? 1 : -1, event.shiftKey ? 16 : 1);
    editor.set(withStride(editor.request.peek(), layout, plane, stride));
  }
}
