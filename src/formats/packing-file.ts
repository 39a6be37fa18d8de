import type { Vector } from "../problem/vector.js";
import { writeCsv } from "./table.js";

/** A packing with all that is needed to check it elsewhere. */
export interface ExportedPacking {
  /** The container's key. */
  readonly container: string;
  /** Null where distance is Euclidean. */
  readonly speed: string | null;
  readonly n: number;
  readonly radius: number;
  readonly density: number;
  readonly centers: readonly Vector[];
}

const WRITERS = { json, csv };

export type PackingFormat = keyof typeof WRITERS;
export const PACKING_FORMATS = Object.keys(WRITERS) as PackingFormat[];

/** Every number has the fewest digits that read back to the same double. */
export function writePacking(packing: ExportedPacking, format: PackingFormat): string {
  return WRITERS[format](packing);
}

function json({ centers, ...rest }: ExportedPacking): string {
  const fields = Object.entries(rest).map(([name, value]) => `  "${name}": ${JSON.stringify(value)},\n`);
  const lines = centers.map((center) => `    [${center.join(", ")}]`);
  return `{\n${fields.join("")}  "centers": [\n${lines.join(",\n")}\n  ]\n}\n`;
}

function csv({ centers, radius }: ExportedPacking): string {
  return writeCsv([["x", "y", "z", "radius"], ...centers.map((center) => [...center, radius])]);
}
