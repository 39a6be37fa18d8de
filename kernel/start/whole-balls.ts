import { ballCount, Packing } from "../balls";
import { halfSides } from "../geometry/container";
import { confinesCenters } from "../geometry/wall-rule";
import { Move } from "../search/moves";
import { space } from "../space";

/** Whole balls take at most this share of the container's least width. */
const MOST_WIDTH = 0.9;

/** The factor along an axis from the centers of whole balls of this radius to centers that reach the walls. */
function stretchAlong(axis: i32, radius: f64): f64 {
  const half = halfSides.along(axis);
  return axis < space.dimension && space.periodOf(axis) === 0 ? half / (half - radius) : 1;
}

/**
 * Adapts a start that keeps whole balls in the container. Where the walls confine only centers, it is made for smaller
 * balls and then stretched to the walls. That is exact for a sphere and a cube.
 */
class WholeBallStart extends Move {
  start: Move = changetype<Move>(0);

  apply(packing: Packing, radius: f64): bool {
    let curvature: f64 = 0;
    let least = Infinity;
    for (let axis = 0; axis < space.dimension; axis++) {
      if (space.periodOf(axis) > 0) continue;
      curvature += 1 / (space.dimension * halfSides.along(axis));
      least = min(least, halfSides.along(axis));
    }
    const shrunk = min(MOST_WIDTH * least, packing.scale / (1 + curvature * packing.scale));
    const factor = shrunk / packing.scale;
    packing.scale = shrunk;
    if (!this.start.apply(packing, factor * radius)) return false;

    const whole = min(MOST_WIDTH * least, packing.scale);
    const x = stretchAlong(0, whole);
    const y = stretchAlong(1, whole);
    const z = stretchAlong(2, whole);
    for (let ball = 0; ball < ballCount; ball++) {
      packing.place(ball, x * packing.x(ball), y * packing.y(ball), z * packing.z(ball));
    }
    packing.scale /= factor;
    return true;
  }
}

const adapted = new WholeBallStart();

/** The start to use in place of one that keeps whole balls in the container. It is valid until the next call. */
export function underWallRule(start: Move): Move {
  adapted.start = start;
  return confinesCenters ? adapted : start;
}
