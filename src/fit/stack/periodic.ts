// Stacks that continue across the periodic faces of a box. Each is a pattern on a rectangular grid, which is strained so
// that a whole number of its repeats spans each period.

import { sidesOf } from "../../geometry/bounds.js";
import type { Container } from "../../geometry/container.js";
import { Space } from "../../geometry/space.js";
import type { Vector } from "../../geometry/vector.js";
import type { CountedStack } from "./sequence.js";

/** Balls that miss an exact fit by this share still count. It is far below the tolerance of a fit. */
const ROUNDING = 1e-12;

/** Grids are tried up to this many repeats either side of the unstrained one. */
const STRAINS = 12;

interface Pattern {
  /** The grid's spacings without strain, in diameters. */
  readonly spacings: Vector;
  /** A period must have a multiple of this many steps. */
  readonly repeats: Vector;
  /** The share of the grid's points that are sites. */
  readonly share: number;
  /** The steps from a site to those that can be its nearest. */
  readonly neighbors: readonly Vector[];
  isSite(i: number, j: number, k: number, layers: number): boolean;
}

const SIMPLE_CUBIC: Pattern = {
  spacings: [1, 1, 1],
  repeats: [1, 1, 1],
  share: 1,
  neighbors: [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  isSite: () => true,
};

/** Square and hexagonal rows. The plane has room for one layer of each. */
const PLANE_PATTERNS: readonly Pattern[] = [
  SIMPLE_CUBIC,
  {
    spacings: [0.5, Math.sqrt(3) / 2, 1],
    repeats: [2, 2, 1],
    share: 1 / 2,
    neighbors: [
      [2, 0, 0],
      [1, 1, 0],
      [0, 2, 0],
      [0, 0, 1],
    ],
    isSite: (i, j) => (i + j) % 2 === 0,
  },
];

const PATTERNS: readonly Pattern[] = [
  SIMPLE_CUBIC,
  // Face-centered cubic.
  {
    spacings: [Math.SQRT1_2, Math.SQRT1_2, Math.SQRT1_2],
    repeats: [2, 2, 2],
    share: 1 / 2,
    neighbors: [
      [2, 0, 0],
      [0, 2, 0],
      [0, 0, 2],
      [1, 1, 0],
      [1, 0, 1],
      [0, 1, 1],
    ],
    isSite: (i, j, k) => (i + j + k) % 2 === 0,
  },
  // Square layers, which are body-centered cubic under strain.
  {
    spacings: [0.5, 0.5, Math.SQRT1_2],
    repeats: [2, 2, 2],
    share: 1 / 4,
    neighbors: [
      [2, 0, 0],
      [0, 2, 0],
      [0, 0, 2],
      [1, 1, 1],
    ],
    isSite: (i, j, k) => (i + j) % 2 === 0 && (j + k) % 2 === 0,
  },
  // Triangular layers in the order ABAB. An odd last layer is C, so that it differs from the first.
  {
    spacings: [0.5, Math.sqrt(1 / 12), Math.sqrt(2 / 3)],
    repeats: [2, 6, 1],
    share: 1 / 6,
    neighbors: [
      [2, 0, 0],
      [1, 3, 0],
      [0, 6, 0],
      [1, 1, 1],
      [0, 2, 1],
      [0, 0, 2],
    ],
    isSite: (i, j, k, layers) => (i + j) % 2 === 0 && j % 3 === (k === layers - 1 && k % 2 === 0 ? 2 : k % 2),
  },
];

/** The container's axis for each direction of a pattern. */
const ORIENTATIONS: readonly Vector[] = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
  [2, 1, 0],
];

/** The planes of a grid across one axis. They are centered on the origin. */
interface Planes {
  readonly count: number;
  /** It is infinite for a single plane between two walls. */
  readonly spacing: number;
}

interface Grid {
  readonly pattern: Pattern;
  readonly axes: Vector;
  readonly planes: readonly Planes[];
  /** It is exact unless an axis has walls. */
  readonly count: number;
}

function choicesAlong(container: Container, axis: number, margin: number, spacing: number, repeat: number): Planes[] {
  const period = container.periods?.[axis] ?? 0;
  const span = period || Math.max(0, sidesOf(container.bounds)[axis] - 2 * margin);
  const stride = period ? repeat : 1;
  const unstrained = Math.round(span / spacing / stride);
  return Array.from({ length: 2 * STRAINS + 1 }, (_, i) => stride * (unstrained - STRAINS + i))
    .filter((steps) => steps >= (period ? 1 : 0))
    .map((steps) => ({ count: period ? steps : steps + 1, spacing: steps > 0 ? span / steps : Infinity }));
}

/** A site's own images are clear, since no period is shorter than a diameter. */
function hasRoom({ neighbors }: Pattern, planes: readonly Planes[], diameter: number): boolean {
  const squared = (steps: Vector): number =>
    steps.reduce((sum, count, i) => sum + (count && (count * planes[i].spacing) ** 2), 0);
  return neighbors.every((steps) => squared(steps) >= diameter * diameter);
}

function fullestGrid(container: Container, radius: number, margin: number): Grid | undefined {
  const diameter = 2 * radius * (1 - ROUNDING);
  const space = new Space(container);
  const isNarrow = (side: number, axis: number): boolean =>
    side < (space.periods[axis] ? diameter : 2 * margin * (1 - ROUNDING));
  if (space.sidesOf(container.bounds).some(isNarrow)) return undefined;
  let best: Grid | undefined;
  const isPlane = space.dimension === 2;
  for (const pattern of isPlane ? PLANE_PATTERNS : PATTERNS) {
    for (const axes of ORIENTATIONS.filter(([, , layers]) => !isPlane || layers === 2)) {
      const [columns, rows, layers] = axes.map((axis, i) =>
        choicesAlong(container, axis, margin, diameter * pattern.spacings[i], pattern.repeats[i]),
      );
      for (const column of columns) {
        for (const row of rows) {
          const layer = layers.findLast((each) => hasRoom(pattern, [column, row, each], diameter));
          const count = pattern.share * column.count * row.count * (layer?.count ?? 0);
          if (layer && count > (best?.count ?? 0)) best = { pattern, axes, planes: [column, row, layer], count };
        }
      }
    }
  }
  return best;
}

/** The fullest stack that is commensurate with a periodic box. Other containers have none. See `Region` for the lengths. */
export function periodicStack(container: Container, radius: number, margin = radius): CountedStack | undefined {
  if (!container.periods || container.walls.some(({ kind }) => kind !== "plane")) return undefined;
  const grid = fullestGrid(container, radius, margin);
  if (!grid) return undefined;
  const { pattern, axes, planes, count } = grid;
  const centers = (most = Infinity): Float64Array => {
    const found: number[] = [];
    const center = [0, 0, 0];
    const [columns, rows, layers] = planes.map((each) => each.count);
    for (let point = 0; point < columns * rows * layers && found.length < 3 * most; point++) {
      const indices: Vector = [point % columns, Math.floor(point / columns) % rows, Math.floor(point / columns / rows)];
      if (!pattern.isSite(...indices, layers)) continue;
      for (const [i, each] of planes.entries())
        center[axes[i]] = each.count > 1 ? (indices[i] - (each.count - 1) / 2) * each.spacing : 0;
      found.push(...center);
    }
    return Float64Array.from(found);
  };
  return { count, centers };
}
