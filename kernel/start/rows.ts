// A hexagonal packing of discs, laid over the container as straight rows. It is a pattern on a rectangular grid: every
// second point of a row is a site, and the rows take turns.

import { ballCount } from "../balls";
import { spend } from "../effort";
import { depthAt, depthWork, drawPoint, halfSides, isBoxLike } from "../geometry/container";
import { Point } from "../geometry/point";
import { chance, logUniform, randomIndex, uniform } from "../random";
import { space } from "../space";
import { Sites } from "./sites";

/** The distance between rows, in radii. */
const ROW_SPACING = 1.7320508075688772;
/** In radii. A site that is shallower than this is outside, and the exact depth of one past `DEEP` does not matter. */
const SHALLOW = 0.2;
const DEEP = 2.0;
/** A container that fills little of its bounding box has too many grid points per ball. */
const MOST_POINTS_PER_BALL = 400.0;
/** The step by which the direction of a wall is measured. */
const DIFFERENCE_STEP = 1e-6;

const FREE = -1;
const point = new Point();

/** The grid's points along the rows, or across them. */
class Spacing {
  /** The steps that span the bounding box or its period, or `FREE` if the grid is not strained. */
  steps: i32 = FREE;
  /** Where index 0 of a free grid lies. */
  offset: f64 = 0;

  // These follow from the radius.
  step: f64 = 0;
  first: i32 = 0;
  last: i32 = 0;
  origin: f64 = 0;

  /** Takes a whole number of steps of about `step` along a coordinate axis. The pattern repeats after two. */
  fit(axis: i32, radius: f64, step: f64): void {
    const period = space.periodOf(axis);
    const rounding = uniform(0.1, 0.9);
    if (period > 0) this.steps = 2 * max(1, i32((0.5 * period) / step + rounding));
    else this.steps = i32((2 * max(0.0, halfSides.along(axis) - radius)) / step + rounding);
  }

  layOut(direction: Point, radius: f64, step: f64, extraSteps: i32): void {
    const half = halfSides.dot(abs(direction.x), abs(direction.y), 0);
    if (this.steps === FREE) {
      this.step = step;
      this.origin = this.offset;
      this.first = i32(ceil((-half - this.offset) / step));
      this.last = i32(floor((half - this.offset) / step));
      return;
    }
    const isPeriodic = space.periodOf(direction.x !== 0 ? 0 : 1) > 0;
    const steps = this.steps + extraSteps;
    const span = 2 * (isPeriodic ? half : max(0.0, half - radius));
    this.step = steps > 0 ? span / steps : Infinity;
    this.origin = steps > 0 ? -0.5 * span : 0;
    this.first = 0;
    this.last = steps - i32(isPeriodic);
  }

  at(index: i32): f64 {
    return index === 0 ? this.origin : this.origin + index * this.step;
  }
}

export class Rows {
  /** The radius of the discs for which the grid is laid out. */
  radius: f64 = 0;

  private along: Point = new Point();
  private across: Point = new Point();
  private inRow: Spacing = new Spacing();
  private rows: Spacing = new Spacing();
  private parity: i32 = 0;
  /** The rows from this one on have `extraSteps` more steps, which makes a dislocation. */
  private faultRow: i32 = 0;
  private extraSteps: i32 = 0;

  draw(radius: f64): void {
    this.radius = radius;
    this.parity = randomIndex(2);
    this.extraSteps = 0;
    this.inRow.steps = FREE;
    this.rows.steps = FREE;
    this.inRow.offset = uniform(-1, 1) * radius;
    this.rows.offset = uniform(-1, 1) * ROW_SPACING * radius;
    if (space.isPeriodic || chance(isBoxLike() ? 0.85 : 0.15)) this.drawAligned();
    else if (chance(0.8)) this.drawAlongWall();
    else this.turnTo(uniform(-1, 1), uniform(-1, 1));
  }

  /** Rows along a coordinate axis, which are compressed or stretched to fit the bounding box. */
  private drawAligned(): void {
    const axis = randomIndex(2);
    const radius = this.radius;
    this.turnTo(f64(axis === 1), f64(axis === 0));
    const fitsBoth = space.isPeriodic || chance(0.8);
    if (fitsBoth || chance(0.7)) this.rows.fit(1 - axis, radius, ROW_SPACING * radius);
    if (!fitsBoth) return;
    this.inRow.fit(axis, radius, radius);
    if (!chance(0.4)) return;
    this.faultRow = 1 + randomIndex(this.rows.steps);
    this.extraSteps = space.isPeriodic || chance(0.5) ? 2 : 1;
    this.inRow.steps = max(
      0,
      this.inRow.steps - (space.isPeriodic ? 2 * randomIndex(2) : randomIndex(this.extraSteps + 1)),
    );
  }

  /** One row touches the wall that is nearest to a random point. So a long wall is chosen more often than a short one. */
  private drawAlongWall(): void {
    drawPoint(point);
    const depth = depthAt(point.x, point.y, 0);
    this.turnTo(
      depthAt(point.x + DIFFERENCE_STEP, point.y, 0) - depth,
      depthAt(point.x, point.y + DIFFERENCE_STEP, 0) - depth,
    );
    this.rows.offset = this.across.dot(point.x, point.y, 0) - depth + this.radius;
  }

  /** Takes the direction across the rows. */
  private turnTo(x: f64, y: f64): void {
    if (this.across.setDirection(x, y, 0) === 0) this.across.set(0, 1, 0);
    this.along.set(this.across.y, -this.across.x, 0);
  }

  /** Shifts the grid a little. */
  perturb(): void {
    const reach = logUniform(0.02, 0.8) * this.radius;
    this.inRow.offset += uniform(-reach, reach);
    if (chance(0.5)) this.rows.offset += uniform(-reach, reach);
  }

  copyFrom(other: Rows): void {
    this.radius = other.radius;
    this.turnTo(other.across.x, other.across.y);
    this.inRow.steps = other.inRow.steps;
    this.inRow.offset = other.inRow.offset;
    this.rows.steps = other.rows.steps;
    this.rows.offset = other.rows.offset;
    this.parity = other.parity;
    this.faultRow = other.faultRow;
    this.extraSteps = other.extraSteps;
  }

  /** After `listSites`: half the least distance between two sites, in a row of average length. */
  get touchingRadius(): f64 {
    const inRow = this.inRow;
    const longer = this.extraSteps > 0 ? 1 - f64(this.faultRow) / (this.rows.steps + 1) : 1;
    const step = inRow.step * (1 + ((1 - longer) * this.extraSteps) / max(1, inRow.steps));
    const rowStep = this.rows.step;
    return min(DEEP * this.radius, min(min(step, rowStep), 0.5 * sqrt(step * step + rowStep * rowStep)));
  }

  /** Lists the sites in the container, with their depths as merits. */
  listSites(sites: Sites): void {
    const radius = this.radius;
    const inRow = this.inRow;
    const rows = this.rows;
    sites.clear();
    rows.layOut(this.across, radius, ROW_SPACING * radius, 0);
    for (let row = rows.first; row <= rows.last; row++) {
      inRow.layOut(this.along, radius, radius, row >= this.faultRow ? this.extraSteps : 0);
      if (f64(rows.last - rows.first) * (inRow.last - inRow.first) > MOST_POINTS_PER_BALL * ballCount) return;
      this.listRow(row, sites);
    }
  }

  /** The depth changes no faster than the position, so one far from the walls settles the next few sites too. */
  private listRow(row: i32, sites: Sites): void {
    const inRow = this.inRow;
    const deepest = DEEP * this.radius;
    const height = this.rows.at(row);
    let depth: f64 = 0;
    let probes = 1;
    for (let i = inRow.first + ((inRow.first + row + this.parity) & 1); i <= inRow.last; i += 2) {
      const x = height * this.across.x + inRow.at(i) * this.along.x;
      const y = height * this.across.y + inRow.at(i) * this.along.y;
      depth = copysign(max(0.0, abs(depth) - 2 * inRow.step), depth);
      if ((depth >= 0 && depth < deepest) || depth === 0) {
        depth = min(depthAt(x, y, 0), 1e3);
        probes++;
      }
      if (depth > SHALLOW * this.radius) sites.add(x, y, 0, min(depth, deepest));
    }
    spend(probes * (0.3 + depthWork()) + 0.15 * (inRow.last - inRow.first));
  }
}
