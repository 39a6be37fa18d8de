// Starts cut from close packings. Each is a pattern on a rectangular grid of points (i, j, k), with k across the layers.

import { ballCount, Packing } from "../balls";
import { spend } from "../effort";
import { depthAt, halfSides } from "../geometry/container";
import { chance, randomIndex, uniform } from "../random";
import { Move } from "../search/move";
import { shake } from "../search/moves";
import { Sites } from "./sites";

enum Pattern {
  /** Face-centered cubic, with its cube's edges along the axes. */
  Cubic = 0,
  /** The same turned by 45°: square layers. Strained, it is body-centered. */
  Square = 1,
  /** Triangular layers, stacked in any order. */
  Triangular = 2,
}

/** The grid's three spacings for each pattern, in ball diameters. */
const SPACINGS: StaticArray<f64> = [
  Math.SQRT1_2,
  Math.SQRT1_2,
  Math.SQRT1_2,
  0.5,
  0.5,
  Math.SQRT1_2,
  0.5,
  0.28867513,
  0.81649658,
];
const MOST_TRIES = 40;
// A lattice will do if it lacks sites for this share of the balls, or has this share to spare.
const MOST_SHORTAGE = 0.02;
const MOST_SURPLUS = 0.12;
const FITTED_SHARE = 0.6;

export class Lattice extends Move {
  private sites: Sites = new Sites();
  // By axis of the grid: which of x, y and z it runs along, its first coordinate, its spacing and its last index.
  private axes: StaticArray<i32> = new StaticArray<i32>(3);
  private starts: StaticArray<f64> = new StaticArray<f64>(3);
  private spacings: StaticArray<f64> = new StaticArray<f64>(3);
  private lasts: StaticArray<i32> = new StaticArray<i32>(3);
  private site: StaticArray<f64> = new StaticArray<f64>(3);

  /** Places balls of about the packing's scale on a lattice. Returns false if none has about as many sites as balls. */
  apply(packing: Packing, _radius: f64): bool {
    for (let attempt = 0; attempt < MOST_TRIES; attempt++) {
      // Crystals are denser than the disordered packing that gave the scale.
      const radius = packing.scale * uniform(0.94, 1.09);
      const pattern = randomIndex(4);
      if (!this.layGrid(min(pattern, Pattern.Triangular), radius)) continue;
      this.findSites(min(pattern, Pattern.Triangular), radius);
      const surplus = f64(this.sites.count - ballCount);
      if (surplus < -1 - MOST_SHORTAGE * ballCount || surplus > 2 + MOST_SURPLUS * ballCount || this.sites.count === 0)
        continue;
      this.sites.fill(packing);
      // A perfect lattice is often a saddle.
      shake(packing, 0.05 * radius);
      return true;
    }
    return false;
  }

  /** Either strains the grid until its outer planes hold balls that touch the bounding box, or shifts it at random. */
  private layGrid(pattern: Pattern, radius: f64): bool {
    const shift = randomIndex(3);
    const stride = 1 + randomIndex(2);
    const isFitted = chance(FITTED_SHARE);
    const isCentered = chance(0.5);
    let points: f64 = 1;
    for (let k = 0; k < 3; k++) {
      const axis = (shift + k * stride) % 3;
      const half = max(0.0, (axis === 0 ? halfSides.x : axis === 1 ? halfSides.y : halfSides.z) - radius);
      const spacing = 2 * radius * SPACINGS[3 * pattern + k];
      const steps = max(0.0, floor((2 * half) / spacing + (isFitted ? uniform(0.1, 0.9) : 2)));
      points *= steps + 1;
      this.axes[k] = axis;
      this.lasts[k] = i32(steps);
      this.spacings[k] = isFitted && steps > 0 ? (2 * half) / steps : spacing;
      const offset = isFitted ? 0 : isCentered ? 0.5 * randomIndex(2) : uniform(-0.5, 0.5);
      this.starts[k] = (offset - 0.5 * steps) * this.spacings[k];
    }
    // A container that fills little of its bounding box is no place for a lattice.
    return points < 200.0 * ballCount;
  }

  private findSites(pattern: Pattern, radius: f64): void {
    const parity = randomIndex(2);
    // How often the stacking turns back: always in the hexagonal close packing, never in the cubic one.
    const turning = 0.5 * randomIndex(3);
    const leastDepth = uniform(0.55, 0.95) * radius;
    const blur = chance(0.5) ? 1e-3 * radius : 1e3 * radius;
    let place = randomIndex(3);
    let direction = 1 + randomIndex(2);
    this.sites.clear();
    for (let k = 0; k <= this.lasts[2]; k++) {
      for (let j = 0; j <= this.lasts[1]; j++) {
        if (pattern === Pattern.Square && (j + k + place) % 2 !== 0) continue;
        if (pattern === Pattern.Triangular && j % 3 !== place) continue;
        const first = (parity + j + (pattern === Pattern.Cubic ? k : 0)) % 2;
        for (let i = first; i <= this.lasts[0]; i += 2) this.addSite(i, j, k, leastDepth, blur);
      }
      if (pattern !== Pattern.Triangular) continue;
      place = (place + direction) % 3;
      if (chance(turning)) direction = 3 - direction;
    }
  }

  /** Surplus sites are dropped by merit: the shallowest if `blur` is small, and any if it is large. */
  private addSite(i: i32, j: i32, k: i32, leastDepth: f64, blur: f64): void {
    const site = this.site;
    site[this.axes[0]] = this.starts[0] + i * this.spacings[0];
    site[this.axes[1]] = this.starts[1] + j * this.spacings[1];
    site[this.axes[2]] = this.starts[2] + k * this.spacings[2];
    const depth = depthAt(site[0], site[1], site[2]);
    if (depth > leastDepth) this.sites.add(site[0], site[1], site[2], depth + uniform(0, blur));
    spend(1);
  }
}
