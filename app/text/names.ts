/** Ignores case and punctuation, so that BT.709 is bt709. */
export function isSameName(a: string, b: string): boolean {
  const plain = (name: string): string => name.toLowerCase().replace(/[\s._-]/g, '');
  return plain(a) === plain(b);
}
