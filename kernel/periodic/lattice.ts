// Lattice starts that are commensurate with a periodic cell. A close packing is a pattern on a rectangular grid, which
// is strained so that a whole number of its repeats spans each period.

import { ballCount, Packing, weightsAreEqual } from "../balls";
import { spend } from "../effort";
import { depthAt, halfSides } from "../geometry/container";
import { fillingScale } from "../geometry/hard-scale";
import { chance, randomIndex, uniform } from "../random";
import { BasinHopping } from "../search/basin-hopping";
import { Move } from "../search/moves";
import { space } from "../space";
import { spacingOf } from "../start/lattice";
import { Sites } from "../start/sites";
import { underWallRule } from "../start/whole-balls";

enum Pattern {
  /** Face-centered cubic, with its cube's edges along the axes. */
  Cubic = 0,
  /** The same turned by 45°: square layers. Strained, it is body-centered. */
  Square = 1,
  /** Triangular layers in the order ABAB. */
  Hexagonal = 2,
  /** Triangular layers in the order ABCABC. */
  Rhombohedral = 3,
}

/** For each pattern, the steps along the three axes after which it repeats. */
const REPEATS: StaticArray<i32> = [2, 2, 2, 2, 2, 2, 2, 6, 2, 2, 6, 3];

/** Small packings are found without a lattice, and large ones do not crystallize without one. */
function latticeShare(): f64 {
  return min(0.9, 0.3 + 0.002 * ballCount);
}

/** A lattice is drawn up to this many times, and the first whose number of sites is near enough is taken. */
const MOST_DRAWS = 40;
/** How near that is, relative to the number of balls, grows by this with each draw. */
const MISMATCH_PER_DRAW = 0.01;
/** An extra ball disturbs a lattice this many times as much as a vacancy does. */
const INTERSTITIAL_COST = 5.0;
/** In radii. A site that is nearer to a wall is left out. */
const SHALLOW = 0.5;

/** The planes of the grid across one of the container's axes. */
class Planes {
  count: i32 = 0;
  private origin: f64 = 0;
  private spacing: f64 = 0;

  fit(axis: i32, radius: f64, spacing: f64, repeat: i32): void {
    const period = space.periodOf(axis);
    const halfSide = halfSides.along(axis);
    if (period > 0) {
      this.count = repeat * max(1, i32(period / (spacing * repeat) + uniform(0.1, 0.9)));
      this.spacing = period / this.count;
      this.origin = -halfSide;
      return;
    }
    // The balls of the outer planes touch the bounding box.
    const span = 2 * max(0.0, halfSide - radius);
    const steps = i32(span / spacing + uniform(0.1, 0.9));
    this.count = steps + 1;
    this.spacing = span / max(1, steps);
    this.origin = -0.5 * steps * this.spacing;
  }

  at(index: i32): f64 {
    return this.origin + index * this.spacing;
  }
}

function isSite(pattern: Pattern, i: i32, j: i32, k: i32): bool {
  if (pattern === Pattern.Cubic) return ((i + j + k) & 1) === 0;
  if (((i + j) & 1) !== 0) return false;
  if (pattern === Pattern.Square) return ((j + k) & 1) === 0;
  return j % 3 === k % (pattern === Pattern.Hexagonal ? 2 : 3);
}

class PeriodicLattice extends Move {
  private sites: Sites = new Sites();
  private planes: Planes[] = [new Planes(), new Planes(), new Planes()];
  /** The direction of the pattern that lies along each of the container's axes. */
  private directions: StaticArray<i32> = new StaticArray<i32>(3);
  private indices: StaticArray<i32> = new StaticArray<i32>(3);

  apply(packing: Packing, _radius: f64): bool {
    const filling = fillingScale(packing);
    for (let draw = 1; draw <= MOST_DRAWS; draw++) {
      // A close packing has 0.905 of the radius that would fill the cell. Walls and vacancies lower that.
      this.listSites(uniform(0.78, 0.93) * filling);
      const excess = f64(this.sites.count) / ballCount - 1;
      if (max(excess, -INTERSTITIAL_COST * excess) < MISMATCH_PER_DRAW * draw) break;
    }
    if (this.sites.count < 0.8 * ballCount) return false;
    this.sites.fill(packing, 1);
    return true;
  }

  private listSites(radius: f64): void {
    const pattern = randomIndex(4);
    const first = randomIndex(3);
    const stride = 1 + randomIndex(2);
    const planes = this.planes;
    for (let axis = 0; axis < 3; axis++) {
      this.directions[axis] = (first + stride * axis) % 3;
      const direction = this.directions[axis];
      planes[axis].fit(axis, radius, 2 * radius * spacingOf(pattern, direction), REPEATS[3 * pattern + direction]);
    }
    this.sites.clear();
    const indices = this.indices;
    for (let z = 0; z < planes[2].count; z++) {
      for (let y = 0; y < planes[1].count; y++) {
        for (let x = 0; x < planes[0].count; x++) {
          indices[this.directions[0]] = x;
          indices[this.directions[1]] = y;
          indices[this.directions[2]] = z;
          if (isSite(pattern, indices[0], indices[1], indices[2]))
            this.addSite(planes[0].at(x), planes[1].at(y), planes[2].at(z), radius);
        }
      }
    }
    spend(10 + 0.3 * planes[0].count * planes[1].count * planes[2].count);
  }

  private addSite(x: f64, y: f64, z: f64, radius: f64): void {
    if (depthAt(x, y, z, radius) >= SHALLOW * radius) this.sites.add(x, y, z, 0);
  }
}

let lattice: PeriodicLattice | null = null;

/**
 * In a periodic cell, for a share of the restarts, moves the chain to the best lattice that it finds within `budget`.
 * Returns whether it did.
 */
export function startOnPeriodicLattice(chain: BasinHopping, budget: f64): bool {
  if (!space.isPeriodic) return false;
  // Balls that span a period are limited by their own images, however much room the other axes have.
  if (!weightsAreEqual || fillingScale(chain.current) >= 0.5 * space.shortestPeriod || !chance(latticeShare()))
    return false;
  if (lattice === null) lattice = new PeriodicLattice();
  chain.hop(underWallRule(changetype<PeriodicLattice>(lattice)), budget, 0);
  return true;
}
