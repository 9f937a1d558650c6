import { property } from 'lit/decorators.js';
import { InspectionView } from '../session/inspection-view';
import type { LiveFeed } from './live-feed';

/** A component for a camera or a pipe. */
export class LiveView extends InspectionView {
  @property({ attribute: false }) feed!: LiveFeed;

  protected get source(): number {
    return this.inspection.info.peek().id;
  }
}
