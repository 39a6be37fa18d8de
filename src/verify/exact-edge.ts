// The distance from a disc to an edge of an outline, in exact integer arithmetic.

type Point = readonly [x: bigint, y: bigint, ...rest: bigint[]];

const dot = (a: Point, b: Point): bigint => a[0] * b[0] + a[1] * b[1];
const cross = (a: Point, b: Point): bigint => a[0] * b[1] - a[1] * b[0];

/** Whether √a and √b differ by at least √c. */
function rootsDiffer(a: bigint, b: bigint, c: bigint): boolean {
  return a + b >= c && (a + b - c) ** 2n >= 4n * a * b;
}

/** Whether the edge from `from` to `to` with the bulge `bulge` / `one` is at least `radius` from the origin. */
export function clearsEdge(from: Point, to: Point, bulge: bigint, one: bigint, radius: bigint): boolean {
  const squared = radius * radius;
  if (dot(from, from) < squared || dot(to, to) < squared) return false;
  const chord: Point = [to[0] - from[0], to[1] - from[1]];
  if (bulge === 0n)
    return dot(from, chord) >= 0n || dot(to, chord) <= 0n || cross(from, to) ** 2n >= squared * dot(chord, chord);

  // All lengths are multiplied by `factor`, so that the arc's center is whole.
  const side = bulge > 0n ? 1n : -1n;
  const half = 2n * side * bulge * one;
  const [factor, lift] = [2n * half, side * (one * one - bulge * bulge)];
  const center: Point = [half * (from[0] + to[0]) - lift * chord[1], half * (from[1] + to[1]) + lift * chord[0]];
  const isInSector = side * cross(center, from) >= 0n && side * cross(to, center) >= 0n;
  const spoke: Point = [factor * from[0] - center[0], factor * from[1] - center[1]];
  return !isInSector || rootsDiffer(dot(center, center), dot(spoke, spoke), factor * factor * squared);
}
