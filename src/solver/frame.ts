import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { add, scale, subtract, type Vector } from "../geometry/vector.js";

/**
 * The kernel's coordinates, in which the container's bounding box is centered and between 1 and 2 long. In a periodic
 * container, both conversions also move a point into the cell.
 */
export class Frame {
  readonly origin: Vector;
  /** One kernel length in the container's units. It is a power of two, so that scaling rounds nothing. */
  readonly unit: number;
  readonly halfSides: Vector;
  readonly #space: Space;

  constructor({ bounds, periods }: Container) {
    this.#space = new Space({ periods });
    const halfSides = scale(subtract(bounds.max, bounds.min), 0.5);
    const longest = Math.max(...halfSides);
    let unit = 1;
    while (unit < longest) unit *= 2;
    while (unit / 2 >= longest) unit /= 2;
    this.origin = add(bounds.min, halfSides);
    this.unit = unit;
    this.halfSides = scale(halfSides, 1 / unit);
  }

  toKernel(point: Vector): Vector {
    return scale(subtract(this.#space.wrap(point), this.origin), 1 / this.unit);
  }

  fromKernel(point: Vector): Vector {
    return this.#space.wrap(add(scale(point, this.unit), this.origin));
  }
}
