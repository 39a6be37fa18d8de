// Trims the faces and edges of one wall by another wall.

import type { Facet } from "../../geometry/mesh/facet.js";
import { forEachNearFacet, treeOf } from "../../geometry/mesh/tree.js";
import { add, cross, length, scale, subtract, type Vector } from "../../geometry/vector.js";
import type { MeshWall, Wall } from "../../geometry/wall.js";
import { isObstacle, wallClearance, wallDistance } from "../../geometry/wall-distance.js";
import {
  ballAround,
  between,
  beyond,
  clipEdge,
  clipFace,
  type Edge,
  type Face,
  flipped,
  movedEdge,
  type Patch,
  type Plane,
  planeThrough,
  sectionOf,
} from "./face.js";
import type { RoundWall } from "./round.js";

/** An outline is drawn as a mesh. */
export type DrawnWall = Exclude<Wall, { kind: "outline" }>;

/** How far a seam may deviate from a curved wall, in scene units, and at most as a fraction of the wall's radius. */
const SEAM_TOLERANCE = 2e-4;
const SEAM_TOLERANCE_PER_RADIUS = 4e-3;

/** A circle as wide as the scene needs about 250. */
const MAX_TANGENTS = 2000;

/** A point that was put on a plane is this near it. */
const ROUNDING = 1e-13;

/** A face that ends at a wall without crossing it still gets a seam, if it is within this many times `lift` of it. */
const SEAM_REACH = 3;

const NOTHING: Patch = { faces: [], edges: [] };

function pointsOf({ corners }: Face): Vector[] {
  return corners.map(({ point }) => point);
}

/** Round walls are convex, so tangent planes split a face into one part inside the wall and several outside. */
function trimByRound(face: Face, wall: RoundWall): Patch {
  const side = isObstacle(wall) ? -1 : 1;
  const tolerance = Math.min(
    SEAM_TOLERANCE,
    "radius" in wall ? SEAM_TOLERANCE_PER_RADIUS * wall.radius : SEAM_TOLERANCE,
  );
  const tangents: Plane[] = [];
  const outsideParts: Face[] = [];
  const clearances = new Map<Vector, { depth: number; normal: Vector }>();
  let within = face;
  while (tangents.length < MAX_TANGENTS) {
    let farthest = { depth: -tolerance, normal: face.normal, point: face.normal };
    for (const { point } of within.corners) {
      let known = clearances.get(point);
      if (!known) {
        const { distance, normal } = wallClearance(wall, point);
        known = { depth: side * distance, normal: scale(normal, -side) };
        clearances.set(point, known);
      }
      if (known.depth < farthest.depth) farthest = { ...known, point };
    }
    if (farthest.depth === -tolerance) break;
    const tangent = planeThrough(add(farthest.point, scale(farthest.normal, farthest.depth)), farthest.normal);
    const [rest, outside] = [clipFace(within, tangent), clipFace(within, flipped(tangent))];
    if (!rest) return side > 0 ? NOTHING : { faces: [face], edges: [] };
    if (outside) outsideParts.push(outside);
    tangents.push(tangent);
    within = rest;
  }
  const edges = tangents.flatMap((tangent): Edge[] => {
    const ends = pointsOf(within).filter((point) => Math.abs(beyond(tangent, point)) < ROUNDING);
    return ends.length === 2 ? [[ends[0], ends[1]]] : [];
  });
  return { faces: side > 0 ? [within] : outsideParts, edges };
}

function pointsOfFacet({ origin, xAxis, yAxis, base, apexX, apexY }: Facet): Vector[] {
  return [origin, add(origin, scale(xAxis, base)), add(origin, add(scale(xAxis, apexX), scale(yAxis, apexY)))];
}

/** Where a triangle of a mesh passes through a face. */
interface Crossing {
  readonly edge: Edge;
  readonly plane: Plane;
}

function crossingsOf(face: Face, wall: MeshWall, lift: number): Crossing[] {
  const points = pointsOf(face);
  const own = planeThrough(points[0], face.normal);
  const sides = points.map((point, i): Plane => {
    const { normal, offset } = planeThrough(
      point,
      cross(subtract(points[(i + 1) % points.length], point), face.normal),
    );
    return { normal, offset: offset + SEAM_REACH * lift * length(normal) };
  });
  const { center, radius } = ballAround(face.corners);
  const crossings: Crossing[] = [];
  forEachNearFacet(treeOf(wall), center, radius, (facet) => {
    let edges = sectionOf(pointsOfFacet(facet), own);
    for (const side of sides) if (edges.length > 0) edges = clipEdge(edges[0], side);
    for (const edge of edges) crossings.push({ edge, plane: planeThrough(facet.origin, facet.normal) });
    return radius;
  });
  return crossings;
}

/** Splits a face until the mesh passes through no part of it, and keeps the parts that are clear. */
function trimByMesh(face: Face, wall: MeshWall, lift: number, margin: number): Patch {
  const all = crossingsOf(face, wall, lift);
  const faces: Face[] = [];
  const pending = [{ part: face, crossings: all }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { part, crossings } = next;
    if (crossings.length === 0) {
      if (wallDistance(wall, ballAround(part.corners).center) > margin) faces.push(part);
      continue;
    }
    const chosen = crossings[crossings.length >> 1];
    for (const side of [chosen.plane, flipped(chosen.plane)]) {
      const half = clipFace(part, side);
      const clear = { ...side, offset: side.offset - ROUNDING };
      const rest = crossings
        .filter((crossing) => crossing !== chosen)
        .flatMap(({ edge, plane }) => clipEdge(edge, clear).map((left) => ({ edge: left, plane })));
      if (half) pending.push({ part: half, crossings: rest });
    }
  }
  const edges = all.map(({ edge, plane }) => movedEdge(edge, scale(plane.normal, wall.obstacle ? lift : -lift)));
  return { faces, edges };
}

/**
 * The parts of a face that are more than `margin` on the balls' side of a wall, and the seam where the two meet.
 * A seam with a flat wall is moved `lift` toward the balls.
 */
export function trimFace(face: Face, wall: DrawnWall, lift: number, margin: number): Patch {
  switch (wall.kind) {
    case "mesh":
      return trimByMesh(face, wall, lift, margin);
    case "sphere":
    case "cylinder":
    case "capsule":
    case "ellipsoid":
    case "cone":
      return trimByRound(face, wall);
    case "plane": {
      const kept = clipFace(face, { ...wall, offset: wall.offset - margin });
      if (!kept) return NOTHING;
      return { faces: [kept], edges: sectionOf(pointsOf(face), { ...wall, offset: wall.offset - SEAM_REACH * lift }) };
    }
  }
}

/** The parts of an edge that are on the balls' side of a wall. */
export function trimEdge(edge: Edge, wall: Wall): Edge[] {
  if (wall.kind === "plane") return clipEdge(edge, wall);
  const middle = between(...edge, 0.5);
  const [distance, half] = [wallDistance(wall, middle), length(subtract(...edge)) / 2];
  if (Math.abs(distance) >= half || half < SEAM_TOLERANCE) return distance > -ROUNDING ? [edge] : [];
  const [first, second] = [trimEdge([edge[0], middle], wall), trimEdge([middle, edge[1]], wall)];
  const last = first.at(-1);
  if (last?.[1] !== middle || second[0]?.[0] !== middle) return [...first, ...second];
  return [...first.slice(0, -1), [last[0], second[0][1]], ...second.slice(1)];
}
