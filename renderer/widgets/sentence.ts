let fileNames: readonly string[] = [];

/** A message may begin with one of these, and "Dump" is not the file "dump". */
export function keepSpellingOf(names: readonly string[]): void {
  fileNames = names;
}

/** Messages are written to follow "stridescope: ". A first word that is no plain word, or is a file's name, is left alone. */
export function sentence(text: string): string {
  const startsWithWord = /^[a-z]+ /.test(text) && !fileNames.some((name) => text.startsWith(`${name} `));
  return startsWithWord ? text[0].toUpperCase() + text.slice(1) : text;
}
