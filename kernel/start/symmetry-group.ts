// Many of the best packings share some of their container's symmetry. This finds groups to try.

import { ballCount } from "../balls";
import { depthAt, halfSides } from "../geometry/container";
import { Isometry } from "../geometry/isometry";
import { Point } from "../geometry/point";
import { chance, randomIndex, uniform } from "../random";
import { space } from "../space";

/** That of the cube's whole group. */
const LARGEST_ORDER = 48;
/** A group whose orbits hold more than this share of the balls leaves few ways to place them, and is drawn less. */
const ORBIT_SHARE = 0.04;
const TWO_GENERATOR_SHARE = 0.4;
const TEST_POINTS = 40;

const point = new Point();
const image = new Point();

/** Compares the depth at some evenly spread points with that at their images. A false yes costs only a poor start. */
function preservesContainer(isometry: Isometry): bool {
  for (let k = 1; k <= TEST_POINTS; k++) {
    point.set(
      spread(k, 0.8191725134) * halfSides.x,
      spread(k, 0.6710436067) * halfSides.y,
      spread(k, 0.5497004779) * halfSides.z,
    );
    isometry.apply(point, image);
    if (abs(depthAt(point.x, point.y, point.z) - depthAt(image.x, image.y, image.z)) > 1e-6) return false;
  }
  return true;
}

/** In the plane, an isometry must leave the z axis as it is. One that reverses it acts there as another does. */
function preservesSpace(isometry: Isometry): bool {
  point.set(0, 0, 1);
  isometry.apply(point, image);
  return !space.isPlane || image.z === 1;
}

/** Whether an isometry maps the images of a point to images of one point. */
function preservesPeriods(isometry: Isometry): bool {
  for (let axis = 0; axis < 3; axis++) {
    const period = space.periodOf(axis);
    point.set(axis === 0 ? period : 0, axis === 1 ? period : 0, axis === 2 ? period : 0);
    isometry.apply(point, image);
    if (space.squaredLength(image.x, image.y, image.z) > 1e-12) return false;
  }
  return true;
}

function isSymmetry(isometry: Isometry): bool {
  return preservesSpace(isometry) && preservesContainer(isometry) && preservesPeriods(isometry);
}

function spread(k: i32, step: f64): f64 {
  return 2 * ((f64(k) * step) % 1) - 1;
}

export class SymmetryGroup {
  /** The first `order` are the group's, beginning with the identity. */
  readonly elements: Isometry[] = [];
  order: i32 = 1;
  /** The container's symmetries, out of a cube's and the turns about z by a third, a fifth and a sixth. */
  private generators: Isometry[] = [];
  /** Whether every turn about z is a symmetry. */
  private turnsFreely: bool = isSymmetry(new Isometry().turnAboutZ(1, false));
  private turn: Isometry = new Isometry();
  private partial: Isometry = new Isometry();
  private drawn: Isometry = new Isometry();

  constructor() {
    for (let k = 0; k <= LARGEST_ORDER; k++) this.elements.push(new Isometry().permuteAxes(0, 1, 0));
    for (let k = 1; k < 48; k++) this.consider(new Isometry().permuteAxes((k >> 3) % 3, k < 24 ? 1 : 2, k & 7));
    for (let parts = 3; parts <= 6; parts++) {
      if (parts === 4) continue;
      this.consider(new Isometry().turnAboutZ((2 * Math.PI) / parts, false));
      this.consider(new Isometry().turnAboutZ((2 * Math.PI) / parts, true));
    }
  }

  get isAvailable(): bool {
    return this.generators.length > 0;
  }

  /** Becomes the group of one or two symmetries drawn at random. */
  draw(): void {
    while (true) {
      const first = this.generators[randomIndex(this.generators.length)];
      const second = chance(TWO_GENERATOR_SHARE) ? this.generators[randomIndex(this.generators.length)] : first;
      if (this.generate(first, second) && chance(max(2.0, ballCount * ORBIT_SHARE) / this.order)) return;
    }
  }

  /** One of the container's symmetries, or the identity. In a sphere, three turns give any rotation. */
  drawSymmetry(): Isometry {
    this.drawn.permuteAxes(0, 1, 0);
    for (let pass = 0; pass < 3; pass++) {
      const k = randomIndex(this.generators.length + 1);
      this.partial.compose(k < this.generators.length ? this.generators[k] : this.elements[0], this.drawn);
      this.drawn.compose(this.turn.turnAboutZ(this.turnsFreely ? uniform(0, 2 * Math.PI) : 0, false), this.partial);
    }
    return this.drawn;
  }

  private consider(isometry: Isometry): void {
    if (isSymmetry(isometry)) this.generators.push(isometry);
  }

  /** Returns false if the group is too large. */
  private generate(first: Isometry, second: Isometry): bool {
    this.order = 1;
    for (let k = 0; k < 2 * this.order; k++) {
      const product = this.elements[this.order].compose(k & 1 ? second : first, this.elements[k >> 1]);
      let isNew = true;
      for (let known = 0; known < this.order; known++) isNew = isNew && !product.equals(this.elements[known]);
      if (isNew && ++this.order > LARGEST_ORDER) return false;
    }
    return true;
  }
}
