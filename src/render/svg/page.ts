import { type Bounds, boundsOf } from "../../geometry/bounds.js";
import { add, dot, scale, type Vector } from "../../geometry/vector.js";
import { type Appearance, type Basis, basisOf, ROOM_AROUND, reachOf } from "../appearance.js";
import { extremesOf } from "../balls.js";
import type { Scene } from "../scene.js";
import { type PagePoint, STEPS } from "./path.js";

/** The longer side of the picture, and the room around it, in the SVG's units. */
const SIDE = 480;
export const MARGIN = 6;

/** A rectangle of the page, in the SVG's units. */
export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** The parallel projection of a part of a scene onto a page. */
export class Page {
  readonly width: number;
  readonly height: number;
  /** Steps of the page for a unit of the scene. */
  readonly scale: number;

  /** `window` is the part that is shown, in scene units: x to the right and y upward. It is `isCropped` if it leaves some of the scene out. */
  constructor(
    readonly basis: Basis,
    readonly window: Bounds,
    readonly isCropped = false,
    side = SIDE,
  ) {
    const [across, upward] = [0, 1].map((axis) => window.max[axis] - window.min[axis]);
    const perUnit = side / Math.max(across, upward);
    this.width = Math.round(across * perUnit) + 2 * MARGIN;
    this.height = Math.round(upward * perUnit) + 2 * MARGIN;
    this.scale = perUnit * STEPS;
  }

  project(point: Vector): PagePoint {
    const { min, max } = this.window;
    const [x, y] = [dot(point, this.basis.right) - min[0], max[1] - dot(point, this.basis.up)];
    return [Math.round(x * this.scale + MARGIN * STEPS), Math.round(y * this.scale + MARGIN * STEPS)];
  }

  /** It grows toward the eye. */
  depthOf(point: Vector): number {
    return dot(point, this.basis.toward);
  }

  /** Whether a place is on the page, or within `reach` steps of it. */
  has([x, y]: PagePoint, reach = 0): boolean {
    return x >= -reach && y >= -reach && x <= this.width * STEPS + reach && y <= this.height * STEPS + reach;
  }
}

function seen(point: Vector, { right, up }: Basis): Vector {
  return [dot(point, right), dot(point, up), 0];
}

/** The window that reaches this far to the sides of a point, and up and down from it. */
export function windowAround(focus: Vector, basis: Basis, across: number, upward: number): Bounds {
  return boundsOf([1, -1].map((side) => add(seen(focus, basis), scale([across, upward, 0], side))));
}

/** The window that just holds these points. */
export function windowOf(points: readonly Vector[], basis: Basis): Bounds {
  return boundsOf(points.map((point) => seen(point, basis)));
}

/** The page that just holds a scene. With a zoom, it holds the part that a square viewer would show. */
export function pageOf(scene: Scene, { view, zoom, focus }: Appearance, side = SIDE): Page {
  const basis = basisOf(view);
  const whole = windowOf(extremesOf(scene, [basis.right, basis.up]), basis);
  const reach = (ROOM_AROUND * reachOf(scene)) / zoom;
  const window = windowAround(focus, basis, reach, reach);
  const shared = commonPart(whole, window);
  return new Page(
    basis,
    shared.min[0] < shared.max[0] && shared.min[1] < shared.max[1] ? shared : window,
    String([shared.min, shared.max]) !== String([whole.min, whole.max]),
    side,
  );
}

/** Along an axis where the two do not overlap, its `min` is above its `max`. */
export function commonPart(a: Bounds, b: Bounds): Bounds {
  const each = (end: "min" | "max", pick: (...values: number[]) => number): Vector => {
    const [x, y, z] = a[end].map((value, axis) => pick(value, b[end][axis]));
    return [x, y, z];
  };
  return { min: each("min", Math.max), max: each("max", Math.min) };
}
