import type { Vector } from "../../problem/vector.js";

/** A packing with all that is needed to check it elsewhere. */
export interface ExportedPacking {
  /** The container's key. */
  readonly container: string;
  /** The name of the file that the container came from. */
  readonly containerFile?: string;
  /** Null where distance is Euclidean. */
  readonly speed: string | null;
  /** As `--sizes` takes them. Absent where the balls are equal. */
  readonly sizes?: string;
  readonly n: number;
  /** The largest ball's. */
  readonly radius: number;
  /** Absent where the radius is exact. Else it is numerical, and has been lowered by this estimate of its error. */
  readonly error?: number;
  readonly density: number;
  readonly contacts: number;
  readonly wallContacts: number;
  readonly loose: number;
  /** From the smallest ball up. */
  readonly centers: readonly Vector[];
  /** Absent where the balls are equal. */
  readonly radii?: readonly number[];
}

/** x, y, z and the radius of each ball. */
export function ballsOf({ centers, radii, radius }: ExportedPacking): number[][] {
  return centers.map((center, ball) => [...center, radii?.[ball] ?? radius]);
}
