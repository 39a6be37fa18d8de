// The container as SVG: a tint and lines behind the balls, and in front of them the parts that they do not hide.

import { dot, negated } from "../../geometry/vector.js";
import { between, type Edge, type Face } from "../boundary/face.js";
import { outlineOf } from "../outline.js";
import { type Boundary, pointAt, type Surface } from "../scene.js";
import { shapeElement } from "./balls.js";
import { CELL, type DepthBuffer, extentOf } from "./depth-buffer.js";
import type { Page } from "./page.js";
import { Links, type PagePoint, pathOf } from "./path.js";
import { loopsOf, type Silhouette, triangleOf } from "./silhouette.js";

/** Grays that show on white paper and on a dark slide. */
export const LINE = 'fill="none" stroke="#76808f" stroke-linecap="round" stroke-linejoin="round"';
export const WALL = 'fill="#8c9bb2" fill-opacity="0.13"';
const OBSTACLE = 'fill="#a4abb8" fill-opacity="0.7"';

/** The triangles whose side toward the balls is seen. */
function visibleFaces({ vertices, triangles }: Surface, { basis }: Page): Face[] {
  const faces = Array.from({ length: triangles.length / 3 }, (_, i) =>
    triangleOf(triangles.slice(3 * i, 3 * i + 3).map((vertex) => pointAt(vertices, 3 * vertex))),
  );
  return faces.filter(({ normal }) => dot(normal, basis.toward) < 0);
}

function pathElement(chains: readonly PagePoint[][], attributes: string): string[] {
  return chains.length > 0 ? [`<path ${attributes} d="${pathOf(chains)}"/>`] : [];
}

function visibleParts([from, to]: Edge, page: Page, depthBuffer: DepthBuffer): Edge[] {
  const [start, end] = [page.project(from), page.project(to)];
  const steps = Math.ceil(Math.hypot(end[0] - start[0], end[1] - start[1]) / CELL);
  const parts: Edge[] = [];
  let first = 0;
  for (let step = 0; step <= steps; step++) {
    const point = between(from, to, (step + 0.5) / steps);
    if (step < steps && !depthBuffer.hides(page.project(point), page.depthOf(point))) continue;
    if (first < step) parts.push([between(from, to, first / steps), between(from, to, step / steps)]);
    first = step + 1;
  }
  return parts;
}

export class ContainerDrawing {
  readonly #page: Page;
  readonly #walls: Face[];
  readonly #obstacles: { face: Face; projected: PagePoint[] }[];
  readonly #edges: Edge[];

  constructor(boundary: Boundary, page: Page) {
    const ends = outlineOf(boundary, page.basis.toward);
    this.#page = page;
    this.#walls = visibleFaces(boundary.walls, page);
    this.#obstacles = visibleFaces(boundary.obstacles, page).map((face) => ({
      face,
      projected: face.corners.map(({ point }) => page.project(point)),
    }));
    this.#edges = Array.from({ length: ends.length / 6 }, (_, i) => [pointAt(ends, 6 * i), pointAt(ends, 6 * i + 3)]);
  }

  behind(): string[] {
    const obstacles = this.#obstacles.map(({ face }) => face);
    return [
      ...pathElement(loopsOf(this.#walls, this.#page), WALL),
      ...pathElement(loopsOf(obstacles, this.#page), OBSTACLE),
      ...this.#lines(this.#edges),
    ];
  }

  /** The parts of obstacles that lie over a ball or a rod. */
  obstaclesOver(silhouette: Silhouette): string[] {
    const [[left, right], [top, bottom]] = [extentOf(silhouette, 0), extentOf(silhouette, 1)];
    const spans = (projected: PagePoint[], axis: number, low: number, high: number): boolean =>
      projected.some((pagePoint) => pagePoint[axis] > low) && projected.some((pagePoint) => pagePoint[axis] < high);
    const near = this.#obstacles.filter(
      ({ projected }) => spans(projected, 0, left, right) && spans(projected, 1, top, bottom),
    );
    const before = { normal: negated(this.#page.basis.toward), offset: -silhouette.depth };
    const faces = near.map(({ face }) => face);
    const loops = loopsOf(faces, this.#page, before);
    if (loops.length === 0) return [];
    // Several figures may share one page of HTML, where an id must stand for one thing.
    const shape = shapeElement(silhouette);
    const id = ["clip", left, right, top, bottom, shape.length].join("-");
    return [
      `<clipPath id="${id}">${shape}</clipPath>`,
      ...pathElement(loops, `${OBSTACLE} stroke="none" clip-path="url(#${id})"`),
    ];
  }

  before(depthBuffer: DepthBuffer): string[] {
    return this.#lines(this.#edges.flatMap((edge) => visibleParts(edge, this.#page, depthBuffer)));
  }

  #lines(edges: readonly Edge[]): string[] {
    const links = new Links();
    for (const [from, to] of edges) links.add(this.#page.project(from), this.#page.project(to));
    return pathElement(links.chains(), LINE);
  }
}
