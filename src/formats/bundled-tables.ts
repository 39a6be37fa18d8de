// The files of packings that are shipped with the package. docs/tables.md describes their format.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../input/input-error.js";

export const BUNDLED_CONTAINERS: readonly string[] = ["sphere", "cube", "circle", "square"];

export interface BundledPacking {
  readonly radius: number;
  /** x, y and z of each ball. */
  readonly centers: Float64Array;
}

const BYTES = Float64Array.BYTES_PER_ELEMENT;

export const centersFile = (container: string): string => `${container}-centers.f64`;
const radiiFile = (container: string): string => `${container}-radii.tsv`;

export function writeBundledTable(folder: string, container: string, table: readonly BundledPacking[]): void {
  const lines = table.map(({ centers, radius }) => `${centers.length / 3}\t${radius}\n`);
  writeFileSync(join(folder, radiiFile(container)), `n\tradius\n${lines.join("")}`);
  const values = table.flatMap(({ centers }) => [...centers]);
  const bytes = Buffer.alloc(BYTES * values.length);
  for (const [i, value] of values.entries()) bytes.writeDoubleLE(value, BYTES * i);
  writeFileSync(join(folder, centersFile(container)), bytes);
}

export function readBundledTable(folder: string, container: string): BundledPacking[] {
  try {
    const [, ...lines] = readFileSync(join(folder, radiiFile(container)), "utf8")
      .trim()
      .split("\n");
    const bytes = readFileSync(join(folder, centersFile(container)));
    let read = 0;
    const table = lines.map((line): BundledPacking => {
      const [n, radius] = line.split("\t").map(Number);
      return { radius, centers: Float64Array.from({ length: 3 * n }, () => bytes.readDoubleLE(BYTES * read++)) };
    });
    if (BYTES * read !== bytes.length) throw new RangeError("The file has more centers than the table lists.");
    return table;
  } catch (cause) {
    throw new InputError(`The table of the ${container} in ${folder} is missing or damaged. Install packsweep again.`, {
      cause,
    });
  }
}
