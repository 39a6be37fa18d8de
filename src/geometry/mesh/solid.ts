import { InputError } from "../../input/input-error.js";
import { notify } from "../../input/notices.js";
import { middleOf } from "../bounds.js";
import { checkBounds } from "../proportions.js";
import type { Solid } from "../solids/part.js";
import type { MeshWall } from "../wall.js";
import type { Triangles } from "./bodies.js";
import { type Boundary, boundaryOf } from "./boundary.js";
import { boundsOfRings } from "./box-tree.js";
import type { Ring } from "./edges.js";
import { hollowOf } from "./hollow/hollow.js";
import { signedVolume } from "./orient.js";
import { planesOfMesh } from "./planes.js";
import { checkCornerCounts, type Polygons } from "./polygons.js";
import { closedSurface } from "./surface.js";
import { hasArea, triangulate } from "./triangulate.js";
import { isVessel } from "./vessel.js";

/** How many of a file's faces cover no area. */
function countEmptyFaces({ vertices, faces }: Polygons): number {
  const coversArea = (ring: Ring): boolean =>
    ring.some((corner, i) => i >= 2 && hasArea(vertices, [ring[0], ring[i - 1], corner]));
  return faces.reduce((count, ring) => count + Number(!coversArea(ring)), 0);
}

function reportReading(polygons: Polygons, repairs: readonly string[], boundary: Boundary): void {
  const { source } = polygons;
  const empty = countEmptyFaces(polygons);
  const done = [...repairs, ...(empty > 0 ? [`removed ${empty} face${empty === 1 ? "" : "s"} of zero area`] : [])];
  if (done.length > 0) notify(`${source} was repaired: ${done.join("; ")}.`);
  if (boundary.isUnion) notify(`${source} has bodies that overlap or touch. It is read as their union.`);
  const { cavities } = boundary;
  if (cavities > 0) {
    const count = cavities === 1 ? "a surface inside another, which is" : `${cavities} surfaces inside others, each`;
    notify(`${source} has ${count} read as a cavity.`);
  }
}

/**
 * A mesh is the space to fill, a material that the balls go into whatever its shape, a vessel whose hollow they go into,
 * or an obstacle.
 */
export type MeshRole = "space" | "material" | "vessel" | "obstacle";

/** A closed surface that is wound outward: as planes if it is convex and they are few, else as one mesh. */
function solidOf(surface: Triangles, extent: Required<Solid>["extent"], obstacle = false): Solid {
  const planes = obstacle ? undefined : planesOfMesh(surface, extent.bounds, extent.volume);
  const mesh: MeshWall = {
    kind: "mesh",
    vertices: surface.vertices.flat(),
    triangles: surface.triangles.flat(),
    ...(obstacle && { obstacle }),
  };
  return { walls: planes ?? [mesh], extent };
}

/** The solid inside a surface that packsweep has constructed from the file `source`, closed and wound outward. */
export function constructedSolid({ vertices, triangles: all }: Triangles, source: string): Solid {
  const triangles = all.filter((ring) => hasArea(vertices, ring));
  const bounds = boundsOfRings(vertices, triangles);
  checkBounds(bounds, source);
  return solidOf({ vertices, triangles }, { bounds, volume: signedVolume(vertices, triangles, middleOf(bounds)) });
}

/** The solid that polygons enclose, or the hollow of that solid. */
export function meshSolid(polygons: Polygons, role: MeshRole): Solid {
  const { source } = polygons;
  if (polygons.faces.length === 0) throw new InputError(`${source} is empty: it has no faces.`);
  checkCornerCounts(polygons);
  checkBounds(boundsOfRings(polygons.vertices, polygons.faces), source);
  const surface = closedSurface(polygons);
  const bounds = boundsOfRings(
    surface.vertices,
    surface.written.map(({ corners }) => corners),
  );

  const split = surface.faces.map(({ corners }) => triangulate(surface.vertices, corners));
  const flat = new InputError(`${source} is flat: it has no volume for balls.`);
  if (split.every((rings) => rings.length === 0)) throw flat;
  const boundary = boundaryOf(surface, split, polygons);
  const { vertices, triangles } = boundary;
  const volume = signedVolume(vertices, triangles, middleOf(bounds));
  if (!(volume > 0)) throw flat;
  if (role === "space" && isVessel(boundary.tree)) {
    throw new InputError(
      `${source} looks like a vessel, and balls would go inside its walls. To fill the vessel, name it as ` +
        `hollow:${source}. To pack its material, or to see results that were stored for it, name it as solid:${source}.`,
    );
  }
  reportReading(polygons, surface.repairs, boundary);
  if (role === "vessel") return constructedSolid(hollowOf(boundary, source), source);
  return solidOf(boundary, { bounds, volume }, role === "obstacle");
}
