// Finds the regular grid on which the rows of a table lie, in whatever order they come.

import type { Axis } from "../../geometry/axis.js";
import { InputError } from "../../input/input-error.js";
import { shown } from "../../input/shown.js";

/** A coordinate may be off its plane by this fraction of a step, as it is when 1/3 is saved as 0.33. */
const ROUNDING = 0.04;
/** Coordinates closer than this fraction of the widest gap are one plane, saved with different digits. */
const SAME_PLANE = 0.01;

/** A table's columns of coordinates and then its column of values, with one entry for each row. */
export interface Samples {
  readonly source: string;
  readonly names: readonly string[];
  readonly columns: readonly (readonly number[])[];
  readonly lines: readonly number[];
}

export interface Grid {
  readonly axes: readonly Axis[];
  /** Along the first axis, then the second, and so on. */
  readonly values: number[];
}

function axisOf(coordinates: readonly number[], name: string, source: string): Axis {
  const distinct = [...new Set(coordinates)].sort((a, b) => a - b);
  const widest = distinct.reduce((most, value, i) => Math.max(most, value - (distinct[i - 1] ?? value)), 0);
  const planes = distinct.filter((value, i) => i === 0 || value - distinct[i - 1] > SAME_PLANE * widest);
  const [origin] = planes;
  if (planes.length < 2) {
    throw new InputError(`${source} has ${name} = ${origin} in every row. A grid needs two or more values of ${name}.`);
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

function placeOf(axes: readonly Axis[], node: number): string {
  let rest = node;
  const coordinates = axes.map(({ origin, step, count }) => {
    const index = rest % count;
    rest = Math.floor(rest / count);
    return shown(shown(origin / step + index) * step);
  });
  return `(${coordinates.join(", ")})`;
}

/** Refuses a table that lacks a node or has two values for one. `advice` says which rows are often left out. */
export function gridOf({ source, names, columns, lines }: Samples, advice: string): Grid {
  const axes = names.slice(0, -1).map((name, axis) => axisOf(columns[axis], name, source));
  const given = columns[axes.length];
  const rowOfNode = new Map<number, number>();
  for (const [row, line] of lines.entries()) {
    const node = axes.reduceRight(
      (index, { origin, step, count }, axis) => index * count + Math.round((columns[axis][row] - origin) / step),
      0,
    );
    const earlier = rowOfNode.get(node) ?? row;
    if (given[earlier] !== given[row]) {
      throw new InputError(
        `${source}, lines ${lines[earlier]} and ${line}: two ${names[axes.length]}s at ${placeOf(axes, node)}. Keep one.`,
      );
    }
    rowOfNode.set(node, earlier);
  }

  const counts = axes.map(({ count }) => count);
  const nodes = counts.reduce((a, b) => a * b);
  const values: number[] = [];
  for (let node = 0; node < nodes; node++) {
    const row = rowOfNode.get(node);
    if (row === undefined) {
      throw new InputError(
        `${source} has holes: it lacks ${nodes - rowOfNode.size} of the ${counts.join(" × ")} nodes of its ` +
          `grid, the first at ${placeOf(axes, node)}. Give a row for every node, ${advice}.`,
      );
    }
    values.push(given[row]);
  }
  return { axes, values };
}
