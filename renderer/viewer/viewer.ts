import { batch, computed, signal, untracked } from '@lit-labs/preact-signals';
import { css, html, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import { messageOf } from '../../app/input-error';
import type { ShownFrame } from '../frames/shown-frame';
import { Painter } from '../painting/painter';
import { linkOf } from '../session/focus';
import { InspectionView } from '../session/inspection-view';
import { controls } from '../theme/controls';
import { palette } from '../theme/palette';
import { arrowStep } from '../widgets/arrow-keys';
import { sizedContext, SizeWatcher } from '../widgets/canvas-size';
import { addOnsOf } from './add-ons';
import { drawGrid, drawSites, drawValues, showsValues } from './close-up';
import { drawHatches, drawHighlights, drawOutlines, drawTiles } from './marks';
import { centreOf } from './rects';
import { sceneOf } from './scenes/choose';
import type { Stage } from './stage';
import './stride-overlay';
import { viewOptions } from './view-options';
import { ViewerInput } from './viewer-input';
import './viewer-notices';

/** The picture, planes and memory views: a painted canvas, a canvas of marks over it, and the overlay's labels. */
@customElement('ss-viewer')
export class Viewer extends InspectionView {
  /** It shares its camera with another viewer, whose scene decides what fits. */
  @property({ type: Boolean }) follows = false;
  @query('.picture') private pictureCanvas!: HTMLCanvasElement;
  @query('.marks') private marksCanvas!: HTMLCanvasElement;
  @query('.surface') private surface!: HTMLElement;
  private readonly room = new SizeWatcher();
  private readonly scene = computed(() => sceneOf(this.inspection));
  private readonly stage = signal<Stage | undefined>(undefined);
  private readonly drawn = signal<{ frame: ShownFrame; image: ImageData } | undefined>(undefined);
  private input!: ViewerInput;

  static override styles = [
    controls,
    css`
      :host {
        position: relative;
        display: block;
        overflow: hidden;
        background: var(--stage);
      }
      canvas,
      .surface {
        position: absolute;
        inset: 0;
        width: 100%;
        height: 100%;
      }
      .surface {
        cursor: crosshair;
        touch-action: none;
      }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    this.input = new ViewerInput(this.inspection, this.stage);
  }

  override render(): TemplateResult {
    const { input } = this;
    return html`
      <canvas class="picture" ?hidden=${!this.stage.value}></canvas>
      <canvas class="marks"></canvas>
      <div
        class="surface"
        role="application"
        tabindex="0"
        aria-label="Frame view. Arrow keys move the probe; with Shift they pan."
        @pointermove=${input.onPointerMove}
        @pointerleave=${input.onPointerLeave}
        @pointerdown=${input.onPointerDown}
        @wheel=${input.onWheel}
        @keydown=${input.onKeyDown}
      ></div>
      <ss-stride-overlay .inspection=${this.inspection} .stage=${this.stage.value}></ss-stride-overlay>
      <ss-viewer-notices .inspection=${this.inspection}></ss-viewer-notices>
    `;
  }

  override firstUpdated(): void {
    const { problem } = this.inspection;
    const painter = new Painter(this.pictureCanvas, (error) => (problem.value = messageOf(error)));
    this.onRemoval(this.room.observe(this));
    this.onRemoval(() => painter.stop());
    if (!this.follows) {
      this.leadCamera();
      this.takeStrayArrows();
    }
    this.watch(() => this.paint(painter));
    this.watch(() => this.drawMarks());
    this.watch(() => this.followReveal());
  }

  private leadCamera(): void {
    const { camera } = this.inspection;
    camera.interest = this.input.interest;
    this.watch(() => {
      const [scene, canvas] = [this.scene.value, this.room.size.value];
      camera.stage.value = scene && canvas.width > 0 && canvas.height > 0 ? { scene, canvas } : undefined;
    });
  }

  /** After opening a file or clicking a button nothing has the keyboard, and the arrow keys would do nothing. */
  private takeStrayArrows(): void {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.target !== document.body || event.altKey || !arrowStep(event.key)) return;
      this.surface.focus();
      this.input.onKeyDown(event);
    };
    window.addEventListener('keydown', onKeyDown);
    this.onRemoval(() => window.removeEventListener('keydown', onKeyDown));
  }

  private paint(painter: Painter): void {
    const { frame, display, camera } = this.inspection;
    const shown = frame.value;
    const scene = this.scene.value;
    const viewport = camera.viewport.value;
    const canvas = this.room.size.value;
    if (!shown || !scene || !viewport || canvas.width === 0 || canvas.height === 0) return;
    const background = palette.value.pixel('stage');
    const { patches } = scene;
    const effects = addOnsOf(this.inspection).value.flatMap((addOn) => addOn.effect?.() ?? []);
    painter.paint(
      { frame: shown, display: display.value, patches, effects, viewport, canvas, background },
      (image) => {
        const before = this.stage.peek();
        batch(() => {
          if (before?.scene !== scene || before.viewport !== viewport || before.canvas !== canvas)
            this.stage.value = { layout: shown.layout, scene, viewport, canvas };
          this.drawn.value = { frame: shown, image };
        });
      },
    );
  }

  /** Reads the drawn frame only when values are written, so that playback does not redraw the marks. */
  private drawMarks(): void {
    const [stage, link, colours] = [this.stage.value, this.inspection.focus.link.value, palette.value];
    if (!stage) return;
    const context = sizedContext(this.marksCanvas, stage.canvas);
    context.clearRect(0, 0, stage.canvas.width, stage.canvas.height);
    drawOutlines(context, stage, colours.token('line-strong'));
    drawHatches(context, stage, colours.token('accent'));
    if (viewOptions.grid.value) drawGrid(context, stage);
    for (const tiles of stage.scene.tiles) drawTiles(context, stage, tiles, colours.token('mono'));
    const drawn = viewOptions.grid.value && showsValues(stage) && this.drawn.value;
    if (drawn) drawValues(context, stage, drawn.frame, drawn.image, colours);
    if (viewOptions.siting.value) drawSites(context, stage, colours);
    for (const addOn of addOnsOf(this.inspection).value) addOn.drawMarks?.(context, stage);
    if (link) drawHighlights(context, stage, link);
  }

  private followReveal(): void {
    const revealed = this.inspection.focus.revealed.value;
    untracked(() => {
      const stage = this.stage.value;
      const link = stage && revealed?.in.includes('viewer') && linkOf(stage.layout, revealed.target);
      const rect = link && stage.scene.highlights(link).at(0);
      if (rect) this.inspection.camera.reveal(centreOf(rect));
    });
  }
}
