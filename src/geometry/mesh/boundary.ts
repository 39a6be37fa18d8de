import { InputError } from "../../input/input-error.js";
import { boundsOf, sidesOf } from "../bounds.js";
import type { Vector } from "../vector.js";
import { bodiesOf, type Triangles } from "./bodies.js";
import { forEachContact } from "./contacts.js";
import type { Ring } from "./edges.js";
import { centroidOf, inwardFaces, signedVolume } from "./orient.js";
import { type Patches, patchesOf, shellsOf } from "./patches.js";
import type { Polygons } from "./polygons.js";
import { roundingGapOf } from "./rounding.js";
import type { Surface } from "./surface.js";
import { encloses, type Tree, treeOfTriangles } from "./tree.js";
import { triangulate } from "./triangulate.js";
import { unionOf } from "./union.js";

/** The triangles between a solid and its outside, wound outward. */
export interface Boundary extends Triangles {
  readonly tree: Tree;
  /** Whether bodies overlapped or touched. */
  readonly isUnion: boolean;
  readonly cavities: number;
}

/** Faces that are farther apart than this fraction of the mesh's shortest side never count as touching. */
const WIDEST_JOINT = 1e-2;

/** A union that changes the volume by less than this fraction has found no overlap. */
const SAME_VOLUME = 1e-9;

/** Whether faces of different patches cross or lie on each other, and the faces that may meet along a line. */
function findContacts(
  vertices: readonly Vector[],
  split: readonly Ring[][],
  { members, patchOf }: Patches,
  tolerance: number,
): { overlap: boolean; grazing: Set<number> } {
  const found = { overlap: false, grazing: new Set<number>() };
  if (members.length === 1) return found;
  const faceOf = split.flatMap((rings, face) => rings.map(() => face));
  forEachContact(
    vertices,
    split.flat(),
    (i) => patchOf[faceOf[i]],
    tolerance,
    (a, b, { kind }) => {
      if (kind === "grazes") found.grazing.add(faceOf[a]).add(faceOf[b]);
      else found.overlap = true;
    },
  );
  return found;
}

/**
 * A face that crosses another of its own patch. Triangles with a common corner are not compared: a fold that is larger
 * than the faces around one vertex also has crossings between others.
 */
function findFold(
  vertices: readonly Vector[],
  split: readonly Ring[][],
  { patchOf }: Patches,
  tolerance: number,
): number | undefined {
  const [triangles, faceOf] = [split.flat(), split.flatMap((rings, face) => rings.map(() => face))];
  let fold: number | undefined;
  forEachContact(
    vertices,
    triangles,
    (i) => i,
    tolerance,
    (a, _, { kind }) => {
      if (kind === "crosses") fold = faceOf[a];
    },
    (a, b) =>
      fold === undefined &&
      patchOf[faceOf[a]] === patchOf[faceOf[b]] &&
      !triangles[a].some((corner) => triangles[b].includes(corner)),
  );
  return fold;
}

function passesThroughItself(place: string): InputError {
  return new InputError(
    `${place}: the mesh passes through itself between this face and others, so its inside is unclear. ` +
      "Export each body as a closed surface of its own, or join the bodies into one.",
  );
}

/**
 * The shells of a surface with several patches, each as a list of faces; `undefined` if the solid changes sides within
 * a shell, which shows bodies that cross exactly along shared edges.
 */
function consistentShells({ faces }: Surface, inward: readonly boolean[]): number[][] | undefined {
  const order = [...faces.keys()].sort((a, b) => faces[a].index - faces[b].index);
  const { members, reversed } = shellsOf(
    order.map((i) => (inward[i] ? faces[i].corners.toReversed() : faces[i].corners)),
  );
  return reversed.includes(1) ? undefined : members.map((shell) => shell.map((i) => order[i]));
}

/**
 * The boundary of what a closed surface encloses. It is the surface itself unless bodies overlap or touch. Stored keys
 * depend on that, because a union splits the faces in its own way.
 */
export function boundaryOf(surface: Surface, split: readonly Ring[][], polygons: Polygons): Boundary {
  const { source, placeOf } = polygons;
  const { vertices, faces, shared } = surface;
  const cornersOf = (ring: Ring): Vector[] => ring.map((i) => vertices[i]);
  const tolerance = Math.min(roundingGapOf(vertices), WIDEST_JOINT * Math.min(...sidesOf(boundsOf(vertices))));
  const patches = patchesOf(faces.map(({ corners }) => corners));
  const fold = findFold(vertices, split, patches, tolerance);
  if (fold !== undefined) throw passesThroughItself(placeOf(faces[fold].index));
  const { overlap, grazing } = findContacts(vertices, split, patches, tolerance);

  let unchanged: Boundary | undefined;
  const tree = overlap ? undefined : treeOfTriangles(vertices, split.flat());
  const inward = tree && inwardFaces(patches, (face) => split[face].map(cornersOf), tree, grazing);
  if (tree && Array.isArray(inward)) {
    const outward = (face: number): Ring[] =>
      inward[face] ? split[face].map((ring) => ring.toReversed()) : split[face];
    const shells = patches.members.length === 1 ? [] : consistentShells(surface, inward);
    const isCavity = (shell: number[]): boolean => {
      const triangles = shell.flatMap(outward);
      return triangles.length > 0 && signedVolume(vertices, triangles, vertices[triangles[0][0]]) < 0;
    };
    const triangles = split.flatMap((_, face) => outward(face));
    const cavities = shells?.filter(isCavity).length ?? 0;
    unchanged = { vertices, triangles, tree, isUnion: shared.length > 0, cavities };
    // A shared face is inside the solid if its bodies touch, and outside what is left of them if they overlap.
    const isInside = (ring: Ring): boolean => encloses(tree, centroidOf(cornersOf(ring))) !== false;
    if (!shared.every(({ corners }) => triangulate(vertices, corners).every(isInside))) unchanged = undefined;
    if (unchanged && shells) return unchanged;
  }

  const bodies = bodiesOf(surface, polygons, tolerance);
  if ("tangledAt" in bodies) {
    if (unchanged) return unchanged;
    throw passesThroughItself(placeOf(bodies.tangledAt));
  }
  if (bodies.length === 0) throw new InputError(`${source} is flat: it has no volume for balls.`);
  const union = unionOf(bodies, source);
  const volumeOf = (solid: Triangles): number => signedVolume(solid.vertices, solid.triangles, vertices[0]);
  if (unchanged && Math.abs(volumeOf(union) / volumeOf(unchanged) - 1) < SAME_VOLUME) return unchanged;
  const cavities = bodies.reduce((sum, body) => sum + body.cavities.length, 0);
  return { ...union, tree: treeOfTriangles(union.vertices, union.triangles), isUnion: true, cavities };
}
