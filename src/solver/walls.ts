import type { Container } from "../problem/problem.js";
import { dot, ORIGIN, scale } from "../problem/vector.js";
import type { MeshWall, Wall } from "../problem/wall.js";
import type { Frame } from "./frame.js";
import type { Kernel } from "./kernel.js";

function sendMesh(kernel: Kernel, frame: Frame, { vertices, triangles, obstacle }: MeshWall): void {
  for (const [position, vertex] of triangles.entries()) {
    kernel.giveVector(...frame.toKernel([vertices[3 * vertex], vertices[3 * vertex + 1], vertices[3 * vertex + 2]]));
    if (position % 3 === 2) kernel.addTriangle();
  }
  kernel.closeMesh(obstacle ?? false);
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
  }
}

/** The kernel has fast loops for the leading planes, spheres and cylinders, and takes meshes last. */
function rankOf(wall: Wall): number {
  if (wall.kind === "mesh") return 2;
  return wall.kind === "plane" || ((wall.kind === "sphere" || wall.kind === "cylinder") && !wall.obstacle) ? 0 : 1;
}

/** Describes a container to the kernel, in the kernel's frame. */
export function sendContainer(kernel: Kernel, frame: Frame, container: Container): void {
  kernel.setBounds(...frame.halfSides, container.volume / frame.unit / frame.unit / frame.unit);
  for (const wall of container.walls.toSorted((a, b) => rankOf(a) - rankOf(b))) sendWall(kernel, frame, wall);
}
