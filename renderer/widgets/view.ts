import { effect, SignalWatcher } from '@lit-labs/preact-signals';
import { LitElement } from 'lit';

/** A component that renders again whenever a signal that it read changes. */
export class View extends SignalWatcher(LitElement) {
  private cleanups: (() => void)[] = [];

  /** Runs `work` now and whenever its signals change, outside Lit's rendering. For canvases, at frame rate. */
  protected watch(work: () => void): void {
    this.onRemoval(effect(work));
  }

  protected onRemoval(cleanup: () => void): void {
    this.cleanups.push(cleanup);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const cleanup of this.cleanups.splice(0)) cleanup();
  }
}
