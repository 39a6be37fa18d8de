// problems.json, which spells out what check.py tests each packing against.

import { fileNameOf } from "../formats/packings/stored.js";
import { trianglesOf, verticesOf } from "../geometry/mesh/corners.js";
import { loopsOf } from "../geometry/outline/loops.js";
import type { Wall } from "../geometry/wall.js";
import { pointsOf } from "../problem/placement.js";
import type { Problem } from "../problem/problem.js";
import { radiiOfGrades, relativeSizes, type Sizes } from "../problem/sizes.js";

/** Each relative size with its number of balls, in the order of the centers. Whole numbers keep the ratios exact. */
function sizeClasses(sizes: Sizes, n: number): [size: number, count: number][] {
  if (sizes.kind === "ramp") return Array.from({ length: n }, (_, ball) => [ball + 1, 1]);
  const counts = new Map<number, number>();
  const radii = sizes.kind === "distribution" ? relativeSizes(sizes, n) : radiiOfGrades(sizes.kind, sizes.grades, n);
  for (const radius of radii) counts.set(radius, (counts.get(radius) ?? 0) + 1);
  return [...counts];
}

function spelledOut(wall: Wall): object {
  if (wall.kind === "outline")
    return { ...wall, loops: loopsOf(wall).map((loop) => loop.map(({ from: [x, y], bulge }) => [x, y, bulge])) };
  return wall.kind === "mesh" ? { ...wall, vertices: verticesOf(wall), triangles: trianglesOf(wall) } : wall;
}

/** It has one line for each wall and each packing. */
function entryOf(problem: Problem, counts: readonly number[]): string {
  const { key, container, sizes } = problem;
  const list = (items: readonly object[]): string =>
    `[${items.map((item) => `\n      ${JSON.stringify(item)}`).join()}\n    ]`;
  const packings = counts.map((n) => ({
    n,
    file: fileNameOf(problem, n, "csv"),
    sizes: sizes && sizeClasses(sizes, n),
  }));
  const fields = [
    `"problem": ${JSON.stringify(key)}`,
    ...(container.dimension ? [`"dimension": ${container.dimension}`] : []),
    ...(container.periods ? [`"periods": ${JSON.stringify(container.periods)}`] : []),
    ...(problem.walls ? [`"inside": "centers"`] : []),
    ...(problem.fixed ? [`"fixed": ${list(pointsOf(problem.fixed))}`] : []),
    `"walls": ${list(container.walls.map(spelledOut))}`,
    `"packings": ${list(packings)}`,
  ];
  return `  {\n    ${fields.join(",\n    ")}\n  }`;
}

export function writeProblems(cases: readonly { readonly problem: Problem; readonly n: number }[]): string {
  const counts = new Map<Problem, number[]>();
  for (const { problem, n } of cases) (counts.get(problem) ?? counts.set(problem, []).get(problem))?.push(n);
  return `[\n${Array.from(counts, ([problem, own]) => entryOf(problem, own)).join(",\n")}\n]\n`;
}
