const partsOf = (location: string): string[] => location.split(/[/\\]/);

export function lastPart(location: string): string {
  return partsOf(location).at(-1) ?? location;
}

/** The nearest folder that tells a file from the others of its name. Nothing if there are none. */
export function tellingFolder(location: string, all: readonly string[]): string | undefined {
  const namesakes = all
    .filter((other) => other !== location && lastPart(other) === lastPart(location))
    .map((other) => partsOf(other).reverse());
  return partsOf(location)
    .reverse()
    .find((part, depth) => namesakes.some((other) => other[depth] !== part));
}
