import { cornersOfBounds } from "../../geometry/bounds.js";
import type { Container } from "../../geometry/container.js";
import { Space } from "../../geometry/space.js";
import type { Vector } from "../../geometry/vector.js";
import { type Boundary, type Frame, inFrame, pointAt, rounded } from "../scene.js";
import type { Curve } from "./curves.js";
import { boundaryLoopsOf } from "./loops.js";
import { periodicOf } from "./periodic.js";

/** As `boundaryOf`, for a container in the plane. */
export function flatBoundaryOf(container: Container, overhang: number, frame: Frame): Boundary {
  const placed = (point: Vector): Vector =>
    pointAt(
      inFrame(frame, point).map((value) => rounded(value)),
      0,
    );
  const inScene = ({ from, to, arc, isOpen }: Curve): Curve => ({
    from: placed(from),
    to: placed(to),
    arc: arc && { ...arc, center: placed(arc.center), radii: [arc.radii[0] / frame.unit, arc.radii[1] / frame.unit] },
    isOpen,
  });
  const vertices = cornersOfBounds(container.bounds).slice(0, 4).flatMap(placed);
  const { axes } = new Space(container);
  return {
    walls: { vertices, normals: [], triangles: [] },
    obstacles: { vertices: [], normals: [], triangles: [] },
    edges: [],
    ...(axes.length > 0 && { periodic: periodicOf(vertices, axes, overhang / frame.unit) }),
    loops: boundaryLoopsOf(container).map((loop) => loop.map(inScene)),
  };
}
