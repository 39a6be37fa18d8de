import { space } from "../space";
import { Point } from "./point";
import { inward, Wall } from "./wall";

const MOST_NEWTON_STEPS = 60;
/** Stands in for a zero coordinate, where the nearest point is not unique, and so picks one. */
const NUDGE = 1e-100;

/** An ellipsoid whose axes are x, y and z. */
export class Ellipsoid extends Wall {
  constructor(
    readonly center: Point,
    readonly semiAxes: Point,
  ) {
    super();
  }

  /**
   * The nearest point of the surface is pᵢ aᵢ² / (t + aᵢ²), where t solves F = Σ (pᵢ aᵢ / (t + aᵢ²))² = 1.
   * Counted from its pole, at minus the smallest aᵢ², 1 / √F is concave and nearly straight, so Newton's steps rise
   * quickly to the root and never pass it.
   */
  distanceTo(x: f64, y: f64, z: f64): f64 {
    const axes = this.semiAxes;
    const px = nudged(x - this.center.x);
    const py = nudged(y - this.center.y);
    const pz = space.isPlane ? 0 : nudged(z - this.center.z);
    const shortest = min(axes.x, min(axes.y, axes.z));
    const pole = shortest * shortest;
    const gapX = axes.x * axes.x - pole;
    const gapY = axes.y * axes.y - pole;
    const gapZ = axes.z * axes.z - pole;

    let root = max(abs(px) * axes.x - gapX, max(abs(py) * axes.y - gapY, abs(pz) * axes.z - gapZ));
    for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
      const termX = square((px * axes.x) / (root + gapX));
      const termY = square((py * axes.y) / (root + gapY));
      const termZ = square((pz * axes.z) / (root + gapZ));
      const sum = termX + termY + termZ;
      const rise = (sum * (sqrt(sum) - 1)) / (termX / (root + gapX) + termY / (root + gapY) + termZ / (root + gapZ));
      if (!(rise > 2e-16 * root)) break;
      root += rise;
    }
    return (pole - root) * inward.setDirection(-px / (root + gapX), -py / (root + gapY), -pz / (root + gapZ));
  }
}

function nudged(coordinate: f64): f64 {
  return abs(coordinate) < NUDGE ? NUDGE : coordinate;
}

function square(value: f64): f64 {
  return value * value;
}
