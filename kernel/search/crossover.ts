// Crosses two packings of equal balls: a plane cuts both, and the child has one side of each.

import { ballCount, Packing } from "../balls";
import { spend } from "../effort";
import { Point } from "../geometry/point";
import { chance, randomIndex, uniform } from "../random";
import { space } from "../space";
import { Sites } from "../start/sites";
import { SymmetryGroup } from "../start/symmetry-group";
import { drawShortSchedule } from "../tuning";
import { Dynamics } from "./dynamics";
import { Move } from "./moves";

// The share of the balls that come from the mate.
const LEAST_TAKEN = 0.25;
const MOST_TAKEN = 0.5;
/** Of this many images of the mate, the one that fits best along the cut is taken. */
const IMAGES = 4;
/** Half of the cuts are nearly across a coordinate axis, as the layers in a box or a cylinder are. */
const AXIS_WEIGHT = 10;
const ANNEALING_SHARE = 0.5;

const normal = new Point();
const center = new Point();
const image = new Point();

function drawNormal(): void {
  space.drawDisplacement(1, 1, 1, normal);
  const axis = randomIndex(6);
  normal.set(
    normal.x * (axis === 0 ? AXIS_WEIGHT : 1),
    normal.y * (axis === 1 ? AXIS_WEIGHT : 1),
    normal.z * (axis === 2 ? AXIS_WEIGHT : 1),
  );
}

/** Σ overlap² between the first `kept` balls and the others. */
function overlapAcross(packing: Packing, kept: i32): f64 {
  let sum: f64 = 0;
  for (let ball = kept; ball < ballCount; ball++) {
    for (let other = 0; other < kept; other++) {
      const overlap = max(0.0, 2 * packing.scale - packing.distance(ball, other));
      sum += overlap * overlap;
    }
  }
  spend(0.1 * kept * (ballCount - kept));
  return sum;
}

export class Crossover extends Move {
  /** The other parent. It may be the same packing, because the cut goes through an image of it. */
  readonly mate: Packing = Packing.create();
  private child: Packing = Packing.create();
  private sites: Sites = new Sites();

  constructor(
    private group: SymmetryGroup,
    private dynamics: Dynamics,
  ) {
    super();
  }

  apply(packing: Packing, _radius: f64): bool {
    const child = this.child;
    const kept = i32((1 - uniform(LEAST_TAKEN, MOST_TAKEN)) * ballCount);
    drawNormal();
    this.listOwnSites(packing);
    child.copyFrom(packing);
    this.sites.placeBest(child, 0, kept);
    for (let trial = 0, least = Infinity; trial < IMAGES; trial++) {
      this.listMateSites();
      this.sites.placeBest(child, kept, ballCount - kept);
      const overlap = overlapAcross(child, kept);
      if (overlap < least) packing.copyFrom(child);
      least = min(least, overlap);
    }
    if (chance(ANNEALING_SHARE)) this.dynamics.anneal(packing, drawShortSchedule());
    return true;
  }

  /** The lowest along the normal have the most merit. */
  private listOwnSites(packing: Packing): void {
    this.sites.clear();
    for (let ball = 0; ball < ballCount; ball++) {
      center.set(packing.x(ball), packing.y(ball), packing.z(ball));
      this.sites.add(center.x, center.y, center.z, -normal.dot(center.x, center.y, center.z));
    }
  }

  /** Those of a random image of the mate. The highest have the most merit. */
  private listMateSites(): void {
    const symmetry = this.group.drawSymmetry();
    this.sites.clear();
    for (let ball = 0; ball < ballCount; ball++) {
      center.set(this.mate.x(ball), this.mate.y(ball), this.mate.z(ball));
      symmetry.apply(center, image);
      this.sites.add(image.x, image.y, image.z, normal.dot(image.x, image.y, image.z));
    }
  }
}
