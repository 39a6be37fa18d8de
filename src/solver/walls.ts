import type { Container } from "../geometry/container.js";
import { loopsOf } from "../geometry/outline/loops.js";
import { Space } from "../geometry/space.js";
import { isSurface } from "../geometry/surface.js";
import { dot, ORIGIN, scale } from "../geometry/vector.js";
import type { CapsuleWall, CylinderWall, MeshWall, OutlineWall, SphereWall, Wall } from "../geometry/wall.js";
import type { Frame } from "./frame.js";
import type { Kernel } from "./kernel.js";
import { simplestWalls } from "./outline.js";

function sendMesh(kernel: Kernel, frame: Frame, { vertices, triangles, obstacle }: MeshWall): void {
  for (const [position, vertex] of triangles.entries()) {
    kernel.giveVector(...frame.toKernel([vertices[3 * vertex], vertices[3 * vertex + 1], vertices[3 * vertex + 2]]));
    if (position % 3 === 2) kernel.addTriangle();
  }
  kernel.closeMesh(obstacle ?? false);
}

function sendOutline(kernel: Kernel, frame: Frame, wall: OutlineWall): void {
  for (const { from, to, bulge } of loopsOf(wall).flat()) {
    kernel.giveVector(...frame.toKernel(from));
    kernel.giveVector(...frame.toKernel(to));
    kernel.addEdge(bulge);
  }
  kernel.closeMesh(wall.obstacle ?? false);
}

function sendWall(kernel: Kernel, frame: Frame, wall: Wall): void {
  switch (wall.kind) {
    case "plane":
      kernel.giveVector(...wall.normal);
      kernel.addPlane((wall.offset - dot(wall.normal, frame.origin)) / frame.unit);
      break;
    case "sphere":
    case "cylinder":
    case "capsule": {
      const isSphere = wall.kind === "sphere";
      const halfLength = isSphere ? 0 : (wall.halfLength ?? Number.POSITIVE_INFINITY) / frame.unit;
      kernel.giveVector(...frame.toKernel(wall.center));
      kernel.giveVector(...(isSphere ? ORIGIN : wall.axis));
      if (wall.kind === "cylinder" && wall.halfLength !== undefined)
        kernel.addRod(halfLength, wall.radius / frame.unit);
      else kernel.addRoundWall(halfLength, wall.radius / frame.unit, wall.obstacle ?? false);
      break;
    }
    case "cone":
      kernel.giveVector(...frame.toKernel(wall.apex));
      kernel.giveVector(...wall.axis);
      kernel.addCone(wall.slope);
      break;
    case "ellipsoid":
      kernel.giveVector(...frame.toKernel(wall.center));
      kernel.giveVector(...scale(wall.semiAxes, 1 / frame.unit));
      kernel.addEllipsoid();
      break;
    case "mesh":
      sendMesh(kernel, frame, wall);
      break;
    case "outline":
      sendOutline(kernel, frame, wall);
      break;
    default:
      wall satisfies never;
  }
}

const IS_ROUND: Record<Wall["kind"], boolean> = {
  plane: false,
  sphere: true,
  cylinder: true,
  capsule: true,
  cone: false,
  ellipsoid: false,
  mesh: false,
  outline: false,
};

/** Whether the wall surrounds the balls at a fixed distance from a point, a segment or a line. */
function isRound(wall: Wall): wall is SphereWall | CylinderWall | CapsuleWall {
  return IS_ROUND[wall.kind] && !("obstacle" in wall && wall.obstacle);
}

/** Describes a container to the kernel, in the kernel's frame. `sizes` are those of the balls to come. */
export function sendContainer(kernel: Kernel, frame: Frame, container: Container, sizes: Float64Array): void {
  const space = new Space(container);
  kernel.setDimension(space.dimension);
  // One division for each axis, since a power of the unit may overflow.
  const volume = space.coordinates(frame.halfSides).reduce((rest) => rest / frame.unit, container.volume);
  kernel.setBounds(...frame.halfSides, volume);
  // The kernel has fast loops for the walls that come first, and takes outlines and then meshes last.
  const walls = container.walls.flatMap((wall) => (wall.kind === "outline" ? simplestWalls(wall) : [wall]));
  const simple: Wall[] = walls.filter((wall) => wall.kind === "plane" || isRound(wall));
  const rest = walls.filter((wall) => !simple.includes(wall));
  for (const wall of simple) sendWall(kernel, frame, wall);

  for (const [index, wall] of simple.entries()) {
    const mayBeFilled = isRound(wall) && (3 / Math.PI) * space.volumeOf(sizes, wall.radius) < container.volume;
    if (mayBeFilled) kernel.addFarSide(index);
  }
  for (const wall of rest) if (!isSurface(wall)) sendWall(kernel, frame, wall);
  for (const wall of rest) if (wall.kind === "outline") sendWall(kernel, frame, wall);
  for (const wall of rest) if (wall.kind === "mesh") sendWall(kernel, frame, wall);
}
