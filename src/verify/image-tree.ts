import { magnitudeOf } from "../geometry/bounds.js";
import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { add, centerOf, negated, ORIGIN, subtract, type Vector } from "../geometry/vector.js";
import { CenterTree } from "./center-tree.js";

/** `shift` is the number of periods along each axis from the wrapped center of `other` to the image that is near. */
type Visitor = (other: number, distance: number, shift: Vector) => void;

/** Finds near balls, across periodic faces too. Without periodic axes, each ball has one image, whose shift is zero. */
export class ImageTree {
  readonly cell: Space;
  /** The largest coordinate of the container or of a center as it was given. It sets the rounding errors. */
  readonly magnitude: number;
  readonly #wrapped: Float64Array;
  readonly #tree: CenterTree;

  constructor(container: Container, centers: Float64Array) {
    this.cell = new Space(container);
    this.magnitude = magnitudeOf(container.bounds);
    if (container.periods) for (const value of centers) this.magnitude = Math.max(this.magnitude, Math.abs(value));
    this.#wrapped = this.cell.wrapAll(centers);
    this.#tree = new CenterTree(this.#wrapped);
  }

  /** All balls, in the order in which searches are quickest. */
  get spatialOrder(): Iterable<number> {
    return this.#tree.spatialOrder;
  }

  /** Visits each image, within `reach` of `ball`, of each ball that comes before it. The ball's own are left out. */
  forEachEarlierNeighbor(ball: number, reach: number, visit: Visitor): void {
    if (this.#isClearOfFaces(ball, reach)) {
      this.#tree.forEachEarlierNeighbor(ball, reach, (other, distance) => visit(other, distance, ORIGIN));
      return;
    }
    const center = centerOf(this.#wrapped, ball);
    for (const ownShift of this.cell.shiftsNearCell(center, reach)) {
      const [point, shift] = [add(center, this.cell.translation(ownShift)), negated(ownShift)];
      this.#tree.forEachEarlierNeighbor(ball, reach, (other, distance) => visit(other, distance, shift), point);
    }
  }

  /** The vector from an image of `other` to `ball`. */
  offset(ball: number, other: number, shift: Vector): Vector {
    const direct = subtract(centerOf(this.#wrapped, ball), centerOf(this.#wrapped, other));
    return shift === ORIGIN ? direct : subtract(direct, this.cell.translation(shift));
  }

  #isClearOfFaces(ball: number, reach: number): boolean {
    const { axes, periods } = this.cell;
    for (const axis of axes) if (Math.abs(this.#wrapped[3 * ball + axis]) + reach >= periods[axis] / 2) return false;
    return true;
  }
}
