/** Who decided a source's layout. The window shows it, so that nothing assumed passes for known. */
export type LayoutOrigin = 'flags' | 'generator' | 'none';
