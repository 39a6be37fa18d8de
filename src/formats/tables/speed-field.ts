// Finds the regular grid on which the rows of a field file lie, in whatever order they come.

import { createHash } from "node:crypto";
import type { Vector } from "../../geometry/vector.js";
import { InputError } from "../../input/input-error.js";
import type { ReadAs } from "../../options/read-as.js";
import { nodeOf, shown } from "../../speed/check.js";
import { VARIABLES } from "../../speed/program.js";
import type { FieldSpeed } from "../../speed/speed.js";
import { parseSamples } from "./speed-samples.js";

/** A coordinate may be off its plane by this fraction of a step, as it is when 1/3 is saved as 0.33. */
const ROUNDING = 0.04;
/** Coordinates closer than this fraction of the widest gap are one plane, saved with different digits. */
const SAME_PLANE = 0.01;

interface Axis {
  readonly origin: number;
  readonly step: number;
  readonly count: number;
}

function axisOf(coordinates: readonly number[], name: string, source: string): Axis {
  const distinct = [...new Set(coordinates)].sort((a, b) => a - b);
  const widest = distinct.reduce((most, value, i) => Math.max(most, value - (distinct[i - 1] ?? value)), 0);
  const planes = distinct.filter((value, i) => i === 0 || value - distinct[i - 1] > SAME_PLANE * widest);
  const [origin] = planes;
  if (planes.length < 2) {
    throw new InputError(
      `${source} has ${name} = ${origin} in every row. A field needs two or more values of ${name}.`,
    );
  }
  const step = (planes[planes.length - 1] - origin) / (planes.length - 1);
  const isOnPlane = (value: number): boolean =>
    Math.abs((value - origin) / step - Math.round((value - origin) / step)) <= ROUNDING;
  if (planes.every((value, i) => Math.abs(value - origin - i * step) <= ROUNDING * step) && distinct.every(isOnPlane)) {
    return { origin, step, count: planes.length };
  }
  const gaps = distinct.slice(1).map((to, i) => ({ from: distinct[i], to }));
  gaps.sort((a, b) => a.to - a.from - (b.to - b.from));
  const [least, most] = [gaps[0], gaps[gaps.length - 1]].map(
    ({ from, to }) => `by ${shown(to - from)} from ${from} to ${to}`,
  );
  throw new InputError(
    `${source} has an uneven grid: ${name} steps ${least}, but ${most}. Resample it at equal steps.`,
  );
}

/** `dimension` is the container's. In the plane, a column z with one value says nothing. */
export function parseField(content: string, source: string, readAs?: ReadAs, dimension?: 2): FieldSpeed {
  const { columns, lines } = parseSamples(content, source, readAs, dimension);
  const isPlane = dimension && (columns.length === 3 || columns[2].every((z) => z === columns[2][0]));
  const axes = VARIABLES.slice(0, isPlane ? 2 : 3).map((name, axis) => axisOf(columns[axis], name, source));
  const layers = axes[2] ?? { origin: 0, step: axes[0].step * axes[0].count, count: 2 };
  const each = (part: keyof Axis): Vector => [axes[0][part], axes[1][part], layers[part]];
  const counts = axes.map(({ count }) => count);
  const grid = { origin: each("origin"), steps: each("step"), counts: each("count") };
  const placeOf = (node: number): string => `(${nodeOf(grid, node).slice(0, axes.length).map(shown).join(", ")})`;

  const speeds = columns[columns.length - 1];
  const rowOfNode = new Map<number, number>();
  for (const [row, line] of lines.entries()) {
    const node = axes.reduceRight(
      (index, { origin, step, count }, axis) => index * count + Math.round((columns[axis][row] - origin) / step),
      0,
    );
    const earlier = rowOfNode.get(node) ?? row;
    if (speeds[earlier] !== speeds[row]) {
      throw new InputError(`${source}, lines ${lines[earlier]} and ${line}: two speeds at ${placeOf(node)}. Keep one.`);
    }
    rowOfNode.set(node, earlier);
  }

  const nodes = counts.reduce((a, b) => a * b);
  const values: number[] = [];
  for (let node = 0; node < nodes; node++) {
    const row = rowOfNode.get(node);
    if (row === undefined) {
      throw new InputError(
        `${source} has holes: it lacks ${nodes - rowOfNode.size} of the ${counts.join(" × ")} nodes of its ` +
          `grid, the first at ${placeOf(node)}. Give a row for every node, also outside the container.`,
      );
    }
    values.push(speeds[row]);
  }
  const hash = createHash("sha256").update(JSON.stringify([grid, values]));
  const key = `field:${counts.join("x")}:${hash.digest("hex").slice(0, 16)}`;
  return { kind: "field", key, ...grid, ...(isPlane ? { values: values.concat(values), dimension } : { values }) };
}
