import { property } from 'lit/decorators.js';
import { View } from '../widgets/view';
import type { Inspection } from './inspection';

/** A component for one source. The shell makes new ones for another source, so `inspection` never changes. */
export class InspectionView extends View {
  @property({ attribute: false }) inspection!: Inspection;
}
