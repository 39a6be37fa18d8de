// Measures of a bed that share no code with the solver or the verifier. They compare all pairs.

type Point = readonly number[];

export interface Balls {
  readonly centers: readonly Point[];
  /** That of the largest ball. */
  readonly radius: number;
  readonly radii?: readonly number[];
}

export interface Bond {
  readonly first: number;
  readonly second: number;
  readonly offset: Point;
  /** The distance between the two surfaces. */
  readonly gap: number;
}

/** The pairs whose distance is at most `stretch` times the sum of their radii, by the nearest periodic image. */
export function bondsOf({ centers, radius, radii }: Balls, stretch: number, periods: Point = [0, 0, 0]): Bond[] {
  const nearest = (offset: number, period: number) => (period ? offset - period * Math.round(offset / period) : offset);
  const reach = 2 * stretch * radius;
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(centers, (center) => nearest(center[axis], periods[axis])));
  const [farX, farY] = periods.map((period) => (period || Infinity) - reach);
  const bonds: Bond[] = [];
  for (let first = 0; first < centers.length; first++) {
    for (let second = 0; second < first; second++) {
      const alongX = Math.abs(xs[first] - xs[second]);
      if (alongX > reach && alongX < farX) continue;
      const alongY = Math.abs(ys[first] - ys[second]);
      if (alongY > reach && alongY < farY) continue;
      const touching = (radii?.[first] ?? radius) + (radii?.[second] ?? radius);
      const offset = periods.map((period, axis) => nearest(centers[first][axis] - centers[second][axis], period));
      const distance = Math.hypot(...offset);
      if (distance <= stretch * touching) bonds.push({ first, second, offset, gap: distance - touching });
    }
  }
  return bonds;
}

/** Steinhardt's global Q6: 0.575 for FCC, and about 1/√bonds for random directions. */
export function globalQ6(bonds: readonly Pick<Bond, "offset">[]): number {
  // The associated Legendre functions of degree 6, without their factor sin^m.
  const legendre = (c: number) => [
    (231 * c ** 6 - 315 * c ** 4 + 105 * c ** 2 - 5) / 16,
    (21 * c * (33 * c ** 4 - 30 * c ** 2 + 5)) / 8,
    (105 * (33 * c ** 4 - 18 * c ** 2 + 1)) / 8,
    (315 * c * (11 * c ** 2 - 3)) / 2,
    (945 * (11 * c ** 2 - 1)) / 2,
    10395 * c,
    10395,
  ];
  const sums = Array.from({ length: 7 }, () => [0, 0]);
  for (const { offset } of bonds) {
    const [x, y, z] = offset;
    const [distance, angle] = [Math.hypot(x, y, z), Math.atan2(y, x)];
    for (const [m, value] of legendre(z / distance).entries()) {
      const size = value * (Math.hypot(x, y) / distance) ** m;
      sums[m][0] += size * Math.cos(m * angle);
      sums[m][1] += size * Math.sin(m * angle);
    }
  }
  const factorial = (k: number): number => (k < 2 ? 1 : k * factorial(k - 1));
  const terms = sums.map(([re, im], m) => ((m ? 2 : 1) * (re * re + im * im) * factorial(6 - m)) / factorial(6 + m));
  return Math.sqrt(terms.reduce((sum, term) => sum + term)) / bonds.length;
}

/** The mean number of contacts, after balls with fewer than four have been removed again and again. */
export function contactsWithoutRattlers(bonds: readonly Bond[]): number {
  const counts = new Map<number, number>();
  for (const ball of bonds.flatMap(({ first, second }) => [first, second]))
    counts.set(ball, (counts.get(ball) ?? 0) + 1);
  const held = bonds.filter(({ first, second }) => Math.min(counts.get(first) ?? 0, counts.get(second) ?? 0) >= 4);
  return held.length === bonds.length ? (2 * bonds.length) / counts.size : contactsWithoutRattlers(held);
}

/**
 * The mean number of bonds of the larger balls, which have half of the volume, in each of some slices along z. The
 * slices have equal numbers of those balls.
 */
export function contactsOfLargerBalls({ centers, radius, radii }: Balls, bonds: readonly Bond[], slices = 1): number[] {
  const sizes = radii ?? centers.map(() => radius);
  let rest = sizes.reduce((sum, size) => sum + size ** 3, 0) / 2;
  let least = 0;
  for (const size of sizes.toSorted((a, b) => b - a)) {
    if (rest > 0) least = size;
    rest -= size ** 3;
  }
  const larger = [...sizes.keys()].filter((ball) => sizes[ball] >= least).sort((a, b) => centers[a][2] - centers[b][2]);
  const counts = sizes.map(() => 0);
  for (const { first, second } of bonds) for (const ball of [first, second]) counts[ball]++;
  return Array.from({ length: slices }, (_, slice) => {
    const balls = larger.filter((_, place) => Math.floor((place * slices) / larger.length) === slice);
    return balls.reduce((sum, ball) => sum + counts[ball], 0) / balls.length;
  });
}
