export const ROTATIONS = [0, 90, 180, 270] as const;
type Rotation = (typeof ROTATIONS)[number];

/** The picture is flipped first, and then turned clockwise. Plain data. */
export interface Orientation {
  /** Swaps left and right. */
  readonly flipX?: boolean;
  /** Swaps top and bottom. */
  readonly flipY?: boolean;
  readonly rotate?: Rotation;
}

/** The same as flips followed, for a quarter turn, by swapping rows with columns. */
export function asFlipsAndTranspose({ flipX = false, flipY = false, rotate = 0 }: Orientation): {
  flipX: boolean;
  flipY: boolean;
  transposed: boolean;
} {
  return {
    flipX: flipX !== (rotate === 180 || rotate === 270),
    flipY: flipY !== (rotate === 90 || rotate === 180),
    transposed: rotate === 90 || rotate === 270,
  };
}
