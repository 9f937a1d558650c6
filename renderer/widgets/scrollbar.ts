import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { clamp } from '../clamp';
import { drag } from './drag';

const SHORTEST_THUMB = 24;

/** A scrollbar for content of any length. A native one needs an element that tall, and browsers cap those. */
@customElement('ss-scrollbar')
export class Scrollbar extends LitElement {
  @property({ type: Boolean, reflect: true }) horizontal = false;
  /** These three are in the content's own unit. */
  @property({ attribute: false }) position = 0;
  @property({ attribute: false }) visible = 1;
  @property({ attribute: false }) total = 1;
  @property({ attribute: false }) scrollToPosition: (position: number) => void = () => {};

  static override styles = css`
    :host {
      position: relative;
      display: block;
    }
    .track {
      position: absolute;
      inset: 0;
    }
    .thumb {
      position: absolute;
      inset-inline: 3px;
      border-radius: 3px;
      background: var(--line-strong);
    }
    :host([horizontal]) .thumb {
      inset: 3px auto;
    }
    .track:hover .thumb {
      background: var(--faint);
    }
  `;

  override render(): TemplateResult | undefined {
    if (this.total <= this.visible) return undefined;
    const length = `max(${SHORTEST_THUMB}px, ${(100 * this.visible) / this.total}%)`;
    const start = `calc((100% - ${length}) * ${(this.position / (this.total - this.visible)).toFixed(6)})`;
    const style = this.horizontal ? `width: ${length}; left: ${start}` : `height: ${length}; top: ${start}`;
    return html`<div class="track" @pointerdown=${this.onPress}>
      <div class="thumb" .style=${style}></div>
    </div>`;
  }

  /** A press beside the thumb brings it under the pointer; either way a drag follows. */
  private onPress(event: PointerEvent): void {
    const box = this.getBoundingClientRect();
    const [length, at] = this.horizontal
      ? [box.width, event.clientX - box.left]
      : [box.height, event.clientY - box.top];
    const thumb = Math.max(SHORTEST_THUMB, (length * this.visible) / this.total);
    const range = this.total - this.visible;
    const perPixel = range / (length - thumb);
    const onThumb = event.target !== event.currentTarget;
    const start = onThumb ? this.position : clamp((at - thumb / 2) * perPixel, 0, range);
    this.scrollToPosition(start);
    drag(event, { move: (dx, dy) => this.scrollToPosition(start + (this.horizontal ? dx : dy) * perPixel) });
  }
}
