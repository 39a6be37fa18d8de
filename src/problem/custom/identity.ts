import type { Container } from "../../geometry/container.js";
import { outlineOf } from "../../geometry/mesh/outline.js";
import { loopsOf } from "../../geometry/outline/loops.js";
import type { Wall } from "../../geometry/wall.js";
import { isObstacle } from "../../geometry/wall-distance.js";
import { digestOf, digestOfLines } from "../digest.js";
import { SHAPES } from "../shapes.js";

const CUSTOM_KEY = /^custom:[0-9a-f]+$/;

/** Whether this is the key of a container from a file, which only a database can turn back into walls. */
export function isCustomKey(text: string): boolean {
  return CUSTOM_KEY.test(text);
}

function serialize(wall: Wall): string {
  switch (wall.kind) {
    case "plane":
    case "sphere":
    case "cylinder":
    case "capsule":
    case "ellipsoid":
    case "cone":
      return JSON.stringify(wall, Object.keys(wall).sort());
    case "mesh":
      return `mesh ${isObstacle(wall)} ${digestOfLines(outlineOf(wall))}`;
    case "outline": {
      const edges = loopsOf(wall).flatMap((loop) => loop.map(({ from, to, bulge }) => `${from} ${to} ${bulge}`));
      return `outline ${isObstacle(wall)} ${digestOfLines(edges.sort())}`;
    }
  }
}

const canonicalTexts = new WeakMap<Wall, string>();

/** A wall as text. Equal walls have equal text. Stored problem keys are hashes of it, so it must never change. */
export function canonicalTextOf(wall: Wall): string {
  const text = canonicalTexts.get(wall) ?? serialize(wall);
  canonicalTexts.set(wall, text);
  return text;
}

/** A key that depends on the walls and the dimension alone, and not on the walls' order. */
export function customKey(walls: readonly Wall[], dimension?: 2): string {
  const lines = [...new Set(walls.map(canonicalTextOf))].sort();
  return `custom:${digestOf([...lines, ...(dimension ? [`dimension ${dimension}`] : [])].join("\n"))}`;
}

/** The named container with exactly these walls, if there is one, so that its results go into one table. */
export function equalNamedContainer(walls: readonly Wall[], dimension?: 2): Container | undefined {
  const radii = walls.flatMap((wall) => ("radius" in wall ? [wall.radius] : [])).sort((a, b) => a - b);
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const plane = walls.find((wall) => wall.kind === "plane" && wall.normal[axis] === 1);
    return plane?.kind === "plane" ? 2 * plane.offset : Number.NaN;
  });
  const [r, outer] = radii;
  const guesses = {
    sphere: [r],
    hemisphere: [r],
    octant: [r],
    shell: [r, outer],
    box: [x, y, z],
    cylinder: [2 * r, z],
    circle: [r],
    semicircle: [r],
    quadrant: [r],
    annulus: [r, outer],
    rectangle: [x, y],
  };
  const key = customKey(walls);
  return Object.entries(guesses)
    .filter(([name, lengths]) => lengths.every((value) => value > 0) && !SHAPES.get(name)?.defect?.(...lengths))
    .map(([name, lengths]) => SHAPES.get(name)?.build(...lengths))
    .find((container) => container && container.dimension === dimension && customKey(container.walls) === key);
}
