import { signal } from '@lit-labs/preact-signals';

/** What is drawn over the picture, for every source alike. */
export const viewOptions = { overlay: signal(true), grid: signal(true), siting: signal(true) };
