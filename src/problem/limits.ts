/** Every limit on input. Past one, the refusal is immediate and names it. */
export const LIMITS = {
  /** Balls in a packing. As float64 bytes, their centers stay under Temporal's 512 KiB payload warning. */
  balls: 20_000,
  /** (problem, n) cases in a campaign. */
  cases: 100_000,
  /** Bytes in an input file. */
  fileBytes: 64 * 1024 * 1024,
  /** The smallest and largest length of a container. A volume, the cube of a length, must fit a double. */
  shortestLength: 1e-90,
  longestLength: 1e90,
  /** A container's longest side over its shortest. Beyond it a double cannot place a center to 1e-9 of a radius. */
  aspectRatio: 1e6,
} as const;
