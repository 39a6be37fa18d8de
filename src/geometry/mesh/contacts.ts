import { add, cross, dot, normalized, scale, subtract, type Vector } from "../vector.js";
import { areNear, boundsOfRings, forEachItem, type IndexTree, indexTreeOf } from "./box-tree.js";
import type { Ring } from "./edges.js";
import { facetOf } from "./facet.js";

/** How two triangles meet. One that `grazes` the other may meet it along a line or at a point, and in no other way. */
export type Contact = { readonly kind: "crosses" | "grazes" } | { readonly kind: "covers"; readonly gap: number };

/** Two triangles can lie on each other only if the cosine between their normals is at least this. */
const PARALLEL = 0.999;

/** The part of a convex polygon where `heightOf` is positive. */
function clip(polygon: readonly Vector[], heightOf: (point: Vector) => number): Vector[] {
  return polygon.flatMap((point, i) => {
    const next = polygon[(i + 1) % polygon.length];
    const [here, there] = [heightOf(point), heightOf(next)];
    const kept = here > 0 ? [point] : [];
    return here > 0 === there > 0 ? kept : [...kept, add(point, scale(subtract(next, point), here / (here - there)))];
  });
}

/** The part of `other` that is over or under a triangle, and more than `margin` from its outline. */
function partOver(
  triangle: readonly Vector[],
  normal: Vector,
  other: readonly Vector[],
  margin: number,
): readonly Vector[] {
  return triangle.reduce((part, corner, i) => {
    const inward = normalized(cross(normal, subtract(triangle[(i + 1) % 3], corner)));
    return clip(part, (point) => dot(subtract(point, corner), inward) - margin);
  }, other);
}

function contactOf(a: readonly Vector[], b: readonly Vector[], tolerance: number): Contact | undefined {
  const [facetA, facetB] = [facetOf(a), facetOf(b)];
  if (!(facetA.apexY > tolerance && facetB.apexY > tolerance)) return undefined;
  // Rounding tilts the plane of the taller triangle less.
  const [tall, { origin, normal }, other] = facetA.apexY >= facetB.apexY ? [a, facetA, b] : [b, facetB, a];
  const heightOf = (point: Vector): number => dot(subtract(point, origin), normal);
  const corners = other.map(heightOf);
  if (Math.min(...corners) > tolerance || Math.max(...corners) < -tolerance) return undefined;
  const heights = partOver(tall, normal, other, tolerance).map(heightOf);
  const [lowest, highest] = [Math.min(...heights), Math.max(...heights)];
  if (lowest < -tolerance && highest > tolerance) return { kind: "crosses" };
  const gap = Math.max(-lowest, highest);
  const isParallel = Math.abs(dot(facetA.normal, facetB.normal)) >= PARALLEL;
  return heights.length > 0 && gap <= tolerance && isParallel ? { kind: "covers", gap } : { kind: "grazes" };
}

/** Visits each pair of triangles of different groups that meet, to within `tolerance`. */
export function forEachContact(
  vertices: readonly Vector[],
  triangles: readonly Ring[],
  groupOf: (triangle: number) => number,
  tolerance: number,
  visit: (a: number, b: number, contact: Contact) => void,
  isWanted = (_a: number, _b: number): boolean => true,
): void {
  const tree = indexTreeOf(vertices, triangles);
  const highestGroups = new Map<IndexTree, number>();
  const findHighest = (node: IndexTree): number => {
    const highest = Math.max(...("items" in node ? node.items.map(groupOf) : node.halves.map(findHighest)));
    highestGroups.set(node, highest);
    return highest;
  };
  findHighest(tree);
  const cornersOf = (triangle: number): Vector[] => triangles[triangle].map((i) => vertices[i]);
  for (let a = 0; a < triangles.length; a++) {
    const [box, group] = [boundsOfRings(vertices, [triangles[a]]), groupOf(a)];
    forEachItem(
      tree,
      (node) => areNear(node, box, tolerance) && (highestGroups.get(node) ?? 0) > group,
      (b) => {
        if (groupOf(b) <= group || !isWanted(a, b)) return;
        if (!areNear(boundsOfRings(vertices, [triangles[b]]), box, tolerance)) return;
        const contact = contactOf(cornersOf(a), cornersOf(b), tolerance);
        if (contact) visit(a, b, contact);
      },
    );
  }
}
