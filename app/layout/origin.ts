/**
 * Who decided a source's layout: the least trusted witness that had to give its format or size. The window
 * shows it, so that nothing assumed passes for known.
 */
export type LayoutOrigin =
  'flags' | 'layout-file' | 'sidecar' | 'container' | 'name' | 'detection' | 'generator' | 'driver' | 'none';
