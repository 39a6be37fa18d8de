// The columns of centers and sizes, in the formats of simulations. They are named and refused as a table's are.

import { AXIS_NAMES } from "../../geometry/space.js";
import type { ReadAs } from "../../options/read-as.js";
import { Columns } from "../tables/columns.js";
import type { Line } from "../text/lines.js";
import type { ClaimBuilder } from "./claim.js";

/** By precedence. Beside a travel time, a radius is only a length to draw. */
const SIZES = ["travel-time", "radius", "diameter"] as const;

interface SizeColumn {
  readonly meaning: (typeof SIZES)[number];
  readonly column: number;
}

/** Without a size, a numeric column that is not understood might be one, and is refused. */
export function sizeColumnIn(columns: Columns, isNumeric: (column: number) => boolean): SizeColumn | undefined {
  const size = SIZES.map((meaning) => ({ meaning, column: columns.find(meaning) })).find(({ column }) => column >= 0);
  if (!size) columns.refuseUnknown(isNumeric);
  return size;
}

/** Adds the ball of one line to a claim. */
export type BallReader = (line: Line, words: readonly string[]) => void;

/** `heading` is the line that gives the titles. `mayBeSize` is asked about the columns that are not understood. */
export function ballReader(
  claim: ClaimBuilder,
  heading: Line,
  titles: readonly string[],
  readAs: ReadAs | undefined,
  mayBeSize = (_column: number): boolean => true,
): BallReader {
  const columns = new Columns({ place: heading.place, source: heading.source, titles, kind: "centers", readAs });
  const axes = AXIS_NAMES.map((axis) => columns.find(axis));
  if (axes.includes(-1)) throw heading.error("the atoms have no columns x, y and z. In the plane, z is 0");
  const size = sizeColumnIn(columns, mayBeSize);
  return (line, words) => {
    claim.addCenter(
      line,
      axes.map((column) => words[column]),
    );
    if (size?.meaning === "travel-time") claim.addTravelTime(line, words[size.column]);
    if (size?.meaning === "radius") claim.addRadius(line, words[size.column]);
    if (size?.meaning === "diameter") claim.addDiameter(line, words[size.column]);
  };
}
