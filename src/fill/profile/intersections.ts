// The volume of a ball on one side of a plane, and inside a cylinder. In the plane these are areas of a disc.

/** The midpoint rule ends when twice the points change its result by less than this share of the radius cubed. */
const CONVERGED = 1e-13;
const POINTS = { first: 4, most: 2 ** 14 };

/** The part of a ball of radius `r` that lies below the height `h` over its center, where −r ≤ h ≤ r. */
type Below = (r: number, h: number) => number;

/** The part of a ball of radius `r` that lies within `reach` of an axis, which is at the distance `b` from its center. */
type Within = (r: number, b: number, reach: number) => number;

const discBelow: Below = (r, h) => r * r * Math.acos(-h / r) + h * Math.sqrt((r - h) * (r + h));

const ballBelow: Below = (r, h) => (Math.PI / 3) * (r + h) * (r + h) * (2 * r - h);

const clamped = (value: number, limit: number): number => Math.max(-limit, Math.min(limit, value));

/** Two circles' common chord cuts a segment off each. */
const discWithin: Within = (r, b, reach) => {
  if (b <= Math.abs(reach - r)) return Math.PI * Math.min(reach, r) ** 2;
  const toChord = ((b - reach) * (b + reach) + r * r) / (2 * b);
  const halfChord = Math.sqrt(Math.max(0, (r - toChord) * (r + toChord)));
  const angle = Math.atan2(halfChord, b - toChord);
  return discBelow(r, -clamped(toChord, r)) + reach * reach * angle - (b - toChord) * halfChord;
};

/**
 * Green's theorem turns the volume into a complete elliptic integral over t, the squared distance of a point of the
 * cylinder from the ball's center, seen along the axis. With t = near + (end − near) sin²ψ, and with its pole at t = 0
 * taken out, the integrand is smooth and periodic. So the midpoint rule reaches the precision of a double in a few steps.
 */
const ballWithin: Within = (r, b, reach) => {
  const [square, near, far] = [r * r, (b - reach) ** 2, (b + reach) ** 2];
  const [end, beyond] = [Math.min(square, far), Math.max(square, far)];
  const pole = (square * square) / Math.sqrt(beyond);
  const meanAt = (points: number): number => {
    let sum = 0;
    for (let point = 0; point < points; point++) {
      const t = near + (end - near) * Math.sin((Math.PI * (point + 0.5)) / (2 * points)) ** 2;
      const value = t < beyond ? (square - t) ** 2 / Math.sqrt(beyond - t) : 0;
      sum += value + ((reach - b) * (reach + b) * (value - pole)) / t;
    }
    return sum / points;
  };
  let mean = meanAt(POINTS.first);
  for (let points = 2 * POINTS.first, change = Infinity; change > CONVERGED * r * square; points *= 2) {
    const finer = meanAt(points);
    change = points < POINTS.most ? Math.abs(finer - mean) : 0;
    mean = finer;
  }
  return ((2 * Math.PI) / 3) * (r * square - mean);
};

/** By dimension. Each takes a plane or a cylinder that cuts the ball, or that misses it by a rounding error. */
export const INTERSECTIONS: Record<2 | 3, { readonly below: Below; readonly within: Within }> = {
  2: { below: (r, h) => discBelow(r, clamped(h, r)), within: discWithin },
  3: { below: (r, h) => ballBelow(r, clamped(h, r)), within: ballWithin },
};
