import { ballCount, Packing } from "../balls";
import { drawPoint } from "../geometry/container";
import { Point } from "../geometry/point";

const point = new Point();

/** Draws every center uniformly from the container. */
export function scatter(packing: Packing): void {
  for (let ball = 0; ball < ballCount; ball++) {
    drawPoint(point);
    packing.place(ball, point.x, point.y, point.z);
  }
  packing.scale = 0;
}
