import { levelScale } from '../../app/colour/colour';
import { fieldStorageOf, type Display } from '../../app/colour/display';
import { channelsOf } from '../../app/formats/format';
import type { Suggestions } from '../../app/hints/hint';
import type { Layout } from '../../app/layout/layout';

/** Fields stored one after the other make no picture until they are woven, so a source that says so is believed. */
export function suggestedDisplay({ fieldOrder }: Suggestions): Display {
  const fieldStorage = fieldStorageOf(fieldOrder);
  return fieldStorage === 'interleaved' ? {} : { fieldStorage };
}

/** Sets aside what was chosen for another format and has no meaning in this one. */
export function displayFitting({ format, colour }: Layout, display: Display): Display {
  const { channel, blackLevel = 0 } = display;
  const { zero, span } = levelScale(format.components[0].bits, colour.range);
  return {
    ...display,
    channel: channel && channelsOf(format).includes(channel) ? channel : undefined,
    blackLevel: blackLevel < zero + span ? display.blackLevel : undefined,
  };
}
