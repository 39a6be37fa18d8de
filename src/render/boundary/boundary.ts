// A container's boundary is what is left of each wall when all the others have trimmed it.

import { middleOf, sidesOf } from "../../geometry/bounds.js";
import type { Container } from "../../geometry/container.js";
import { verticesOf } from "../../geometry/mesh/corners.js";
import { movedOutline } from "../../geometry/outline/loops.js";
import { Space } from "../../geometry/space.js";
import { add, cross, dot, negated, normalized, perpendicularTo, scale } from "../../geometry/vector.js";
import type { PlaneWall, Wall } from "../../geometry/wall.js";
import { isObstacle, wallDistance } from "../../geometry/wall-distance.js";
import { type Boundary, type Frame, inFrame, rounded, type Surface } from "../scene.js";
import { ballAround, type Corner, type Edge, type Face, type Patch, SCENE_REACH } from "./face.js";
import { meshPatch } from "./mesh.js";
import { dashed, periodicFacesOf, periodicOf } from "./periodic.js";
import { prismOf } from "./prism.js";
import { roundPatch } from "./round.js";
import { type DrawnWall, trimEdge, trimFace } from "./trim.js";

/**
 * Faces are moved toward the balls by this fraction of the shortest side. An obstacle that rests on a floor then
 * clearly intersects it, and the area that they share is trimmed from both.
 */
const LIFT = 1e-7;

/** An edge lies on a face if its ends are within this many lifts of it. */
const ON_FACE = 100;

const NORMAL_DECIMALS = 3;

/** `overhang` is how far balls may reach through a periodic face, and `beyondWalls` through the other faces. */
export function frameOf({ bounds, periods }: Container, overhang = 0, beyondWalls = 0): Frame {
  const halfSides = sidesOf(bounds).map((side, axis) => side / 2 + (periods?.[axis] ? overhang : beyondWalls));
  return { origin: middleOf(bounds), unit: Math.max(...halfSides) };
}

function wallInFrame(wall: Wall, frame: Frame): DrawnWall {
  const { origin, unit } = frame;
  switch (wall.kind) {
    case "plane":
      return { ...wall, offset: (wall.offset - dot(wall.normal, origin)) / unit };
    case "cone":
      return { ...wall, apex: inFrame(frame, wall.apex) };
    case "ellipsoid":
      return { ...wall, center: inFrame(frame, wall.center), semiAxes: scale(wall.semiAxes, 1 / unit) };
    case "mesh":
      return { ...wall, vertices: verticesOf(wall).flatMap((vertex) => inFrame(frame, vertex)) };
    case "outline":
      return prismOf(movedOutline(wall, (corner) => inFrame(frame, corner)));
    case "sphere":
    case "cylinder":
    case "capsule": {
      const ends = "halfLength" in wall && wall.halfLength !== undefined && { halfLength: wall.halfLength / unit };
      return { ...wall, ...ends, center: inFrame(frame, wall.center), radius: wall.radius / unit };
    }
  }
}

/** A square that is wider than the scene. */
function planePatch({ normal, offset }: PlaneWall): Patch {
  const east = scale(perpendicularTo(normal), 2 * SCENE_REACH);
  const north = cross(normal, east);
  const points = [east, north, negated(east), negated(north)].map((point) => add(point, scale(normal, offset)));
  return { faces: [{ normal, corners: points.map((point) => ({ point, normal })) }], edges: [] };
}

function reversedFace({ normal, corners }: Face): Face {
  const turned = corners.map((corner) => ({ point: corner.point, normal: negated(corner.normal) }));
  return { normal: negated(normal), corners: turned.reverse() };
}

/** A wall's faces, facing out of its solid. */
function outwardPatch(wall: DrawnWall, lift: number): Patch {
  switch (wall.kind) {
    case "plane":
      return planePatch(wall);
    case "mesh":
      return meshPatch(wall, isObstacle(wall) ? lift : -lift);
    case "sphere":
    case "cylinder":
    case "capsule":
    case "ellipsoid":
    case "cone":
      return roundPatch(wall);
  }
}

function patchOf(wall: DrawnWall, lift: number): Patch {
  const obstacle = isObstacle(wall);
  const { faces, edges } = outwardPatch(wall, lift);
  const lifted = ({ point, normal }: Corner): Corner => ({ point: add(point, scale(normal, -lift)), normal });
  const facingAway = obstacle ? faces.map(reversedFace) : faces;
  return { faces: facingAway.map(({ normal, corners }) => ({ normal, corners: corners.map(lifted) })), edges };
}

/** Where two walls meet, the earlier one draws the seam, and keeps any face that both have. */
function trimmedPatch(walls: readonly DrawnWall[], own: number, lift: number): Patch {
  let { faces, edges } = patchOf(walls[own], lift);
  if (faces.length === 0) return { faces, edges };
  const { center, radius } = ballAround(faces.flatMap(({ corners }) => corners));
  for (const [other, wall] of walls.entries()) {
    if (other === own || wallDistance(wall, center) > radius + 2 * lift) continue;
    const trimmed = faces.map((face) => trimFace(face, wall, lift, other < own ? 2 * lift : 0));
    const seams = other > own ? trimmed.flatMap((patch) => patch.edges) : [];
    faces = trimmed.flatMap((patch) => patch.faces);
    edges = [...edges.flatMap((edge) => trimEdge(edge, wall)), ...seams];
  }
  return { faces, edges };
}

function surfaceOf(patches: readonly Patch[]): Surface {
  const surface = { vertices: [] as number[], normals: [] as number[], triangles: [] as number[] };
  const indices = new Map<string, number>();
  const indexOf = (corner: Corner): number => {
    const point = corner.point.map((value) => rounded(value));
    const normal = normalized(corner.normal).map((value) => rounded(value, NORMAL_DECIMALS));
    const key = `${point};${normal}`;
    if (!indices.has(key)) {
      indices.set(key, indices.size);
      surface.vertices.push(...point);
      surface.normals.push(...normal);
    }
    return indices.get(key) ?? 0;
  };
  for (const { corners } of patches.flatMap(({ faces }) => faces)) {
    const ring = [...new Set(corners.map(indexOf))];
    for (let i = 2; i < ring.length; i++) surface.triangles.push(ring[0], ring[i - 1], ring[i]);
  }
  return surface;
}

/** The order in which walls are trimmed. Round walls come first, because their faces give the smoothest seams. */
const TRIM_ORDER: Readonly<Record<DrawnWall["kind"], number>> = {
  sphere: 0,
  cylinder: 0,
  capsule: 0,
  ellipsoid: 0,
  cone: 0,
  plane: 1,
  mesh: 1,
};

/** The boundary of a container, in the coordinates of a frame. */
export function boundaryOf(container: Container, overhang = 0, frame = frameOf(container, overhang)): Boundary {
  const lift = (LIFT * Math.min(...sidesOf(container.bounds))) / frame.unit;
  const solid = container.walls
    .map((wall) => wallInFrame(wall, frame))
    .sort((a, b) => TRIM_ORDER[a.kind] - TRIM_ORDER[b.kind]);
  const open = periodicFacesOf(container).map((face) => wallInFrame(face, frame));
  const walls = [...solid, ...open];
  const patches = walls.map((_, own) => trimmedPatch(walls, own, lift));
  const isOpen = (edge: Edge): boolean =>
    open.some((face) => edge.every((end) => wallDistance(face, end) < ON_FACE * lift));
  const whole = patches.flatMap((patch) => patch.edges);
  const edges = [...whole.filter((edge) => !isOpen(edge)), ...dashed(whole.filter(isOpen))].map((edge) =>
    edge.flat().map((value) => rounded(value)),
  );
  const { axes } = new Space(container);
  return {
    walls: surfaceOf(patches.filter((_, i) => i < solid.length && !isObstacle(walls[i]))),
    obstacles: surfaceOf(patches.filter((_, i) => isObstacle(walls[i]))),
    edges: edges.filter(([a, b, c, x, y, z]) => a !== x || b !== y || c !== z).flat(),
    ...(axes.length > 0 && {
      periodic: periodicOf(surfaceOf(patches.slice(solid.length)).vertices, axes, overhang / frame.unit),
    }),
  };
}
