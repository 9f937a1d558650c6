import { computed, untracked } from '@lit-labs/preact-signals';
import { css, html, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { toastError } from '../session/toasts';
import { controls } from '../theme/controls';
import { palette } from '../theme/palette';
import { arrowStep } from '../widgets/arrow-keys';
import { sizedContext, SizeWatcher } from '../widgets/canvas-size';
import { drag } from '../widgets/drag';
import type { Scrollbar } from '../widgets/scrollbar';
import '../widgets/scrollbar';
import { View } from '../widgets/view';
import { copySelection } from './copy';
import { drawHex } from './draw';
import { followFrames } from './file-following';
import { HEX_TEXT } from './geometry';
import type { Place } from './grid';
import { hexOptions, type HexState } from './hex-state';

/** The cells of the hex view, with scrolling, pointing and selecting. */
@customElement('ss-hex-grid')
export class HexGrid extends View {
  @property({ attribute: false }) state!: HexState;
  @query('canvas') private canvas!: HTMLCanvasElement;
  @query('.down') private down!: Scrollbar;
  @query('.across') private across!: Scrollbar;
  private readonly room = new SizeWatcher();

  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        grid-template: minmax(0, 1fr) 12px / minmax(0, 1fr) 12px;
        min-height: 0;
        background: var(--panel);
      }
      canvas {
        width: 100%;
        height: 100%;
        cursor: cell;
        touch-action: none;
      }
    `,
  ];

  override render(): TemplateResult {
    return html`
      <canvas
        role="application"
        tabindex="0"
        aria-label="Bytes. Arrow keys move, Shift selects, Ctrl+C copies."
        @wheel=${this.onWheel}
        @pointermove=${this.onPointerMove}
        @pointerleave=${() => this.state.inspection.focus.hover(undefined, 'hex')}
        @pointerdown=${this.onPointerDown}
        @keydown=${this.onKeyDown}
      ></canvas>
      <ss-scrollbar
        class="down"
        .scrollToPosition=${(line: number) => this.state.scrollTo({ line })}
      ></ss-scrollbar>
      <ss-scrollbar
        class="across"
        horizontal
        .scrollToPosition=${(column: number) => this.state.scrollTo({ column })}
      ></ss-scrollbar>
    `;
  }

  override firstUpdated(): void {
    const { state } = this;
    const { focus } = state.inspection;
    this.onRemoval(this.room.observe(this.canvas));
    this.onRemoval(followFrames(state));
    this.watch(() => {
      const { width, height, ratio } = this.room.size.value;
      untracked(() => state.resize({ width: width / ratio, height: height / ratio }));
    });
    this.watch(() => {
      // Under another layout, the selected cells would hold other bytes.
      void state.inspection.layout.value;
      state.select(undefined);
    });
    this.watch(() => {
      const link =
        hexOptions.follows.value && focus.hovered.value?.from === 'viewer' ? focus.link.value : undefined;
      if (link) untracked(() => state.bringIntoSight(link));
    });
    const hasRoom = computed(() => state.room.value.width > 0);
    this.watch(() => {
      const revealed = focus.revealed.value;
      if (!hasRoom.value || !revealed?.in.includes('hex')) return;
      state.select(undefined);
      untracked(() => state.reveal(revealed.target));
    });
    this.watch(() => this.draw());
  }

  private draw(): void {
    const { state } = this;
    const size = this.room.size.value;
    const document = state.document.value;
    const geometry = state.geometry.value;
    const scroll = state.scroll.value;
    if (size.width === 0 || size.height === 0) return;
    const context = sizedContext(this.canvas, size, false);
    context.setTransform(size.ratio, 0, 0, size.ratio, 0, 0);
    state.pages.value.beginDrawing();
    drawHex({
      context,
      ...state.room.value,
      document,
      geometry,
      scroll,
      palette: palette.value,
      hexOffsets: hexOptions.radix.value === 'hex',
      link: state.inspection.focus.link.value,
      selection: state.selection.value,
    });
    Object.assign(this.down, {
      position: scroll.line,
      visible: geometry.visibleLines,
      total: document.lines,
    });
    Object.assign(this.across, {
      position: scroll.column,
      visible: geometry.visibleColumns,
      total: document.columns,
    });
  }

  private onWheel(event: WheelEvent): void {
    event.preventDefault();
    const { scroll, geometry } = this.state;
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : HEX_TEXT.line;
    const [dx, dy] = event.shiftKey ? [event.deltaX || event.deltaY, 0] : [event.deltaX, event.deltaY];
    const { line, column } = scroll.value;
    this.state.scrollTo({
      line: line + (dy * unit) / HEX_TEXT.line,
      column: column + (dx * unit) / geometry.value.cell,
    });
    this.onPointerMove(event);
  }

  private onPointerMove(event: MouseEvent): void {
    const target = this.isOverCells(event)
      ? this.state.document.value.targetAt(this.placeUnder(event))
      : undefined;
    this.state.inspection.focus.hover(target, 'hex');
  }

  private onPointerDown(event: PointerEvent): void {
    if (event.button !== 0 || !this.isOverCells(event)) return;
    this.moveCursor(this.placeUnder(event), event.shiftKey);
    drag(event, { move: (_x, _y, moved) => this.moveCursor(this.placeUnder(moved), true) });
  }

  private onKeyDown(event: KeyboardEvent): void {
    const command = event.ctrlKey || event.metaKey;
    const place = this.placeForKey(event.key, command);
    if (place) this.moveCursor(place, event.shiftKey);
    else if (command && event.key === 'c') copySelection(this.state).catch(toastError);
    else if (event.key === 'Escape') {
      this.state.select(undefined);
      this.state.inspection.focus.pinned.value = undefined;
    } else return;
    event.preventDefault();
  }

  private placeForKey(key: string, command: boolean): Place | undefined {
    const { cursor, scroll, geometry } = this.state;
    const start = cursor.value ?? this.state.pinnedPlace;
    const { line, column } = start ?? {
      line: Math.ceil(scroll.value.line),
      column: Math.ceil(scroll.value.column),
    };
    const step = arrowStep(key);
    if (step) return start ? { line: line + step[1], column: column + step[0] } : { line, column };
    const page = Math.floor(geometry.value.visibleLines);
    const places: Record<string, Place> = {
      PageUp: { line: line - page, column },
      PageDown: { line: line + page, column },
      Home: { line: command ? 0 : line, column: 0 },
      End: { line: command ? Infinity : line, column: Infinity },
    };
    return places[key];
  }

  private moveCursor(wanted: Place, extend: boolean): void {
    const { state } = this;
    const [document, geometry] = [state.document.value, state.geometry.value];
    const place = { ...geometry.limitPlace(wanted) };
    // A line may be shorter than the longest.
    while (place.column > 0 && !document.cell(place.line, place.column)) place.column--;
    state.select(extend ? (state.anchor.value ?? state.pinnedPlace ?? place) : place, place);
    state.scrollTo(geometry.scrollShowing(state.scroll.value, place));
    const target = document.targetAt(place);
    if (target) state.inspection.focus.jumpTo(target, ['viewer']);
  }

  private isOverCells({ offsetX, offsetY }: MouseEvent): boolean {
    const { geometry, scroll } = this.state;
    return offsetX >= geometry.value.x(scroll.value, scroll.value.column) && offsetY >= HEX_TEXT.header;
  }

  private placeUnder({ clientX, clientY }: MouseEvent): Place {
    const { left, top } = this.canvas.getBoundingClientRect();
    return this.state.geometry.value.placeAt(this.state.scroll.value, clientX - left, clientY - top);
  }
}
