import { importReference } from "../../src/index.js";
import { saved } from "./files.js";

/** The optimal radii of 2, 3 and 4 balls in the unit sphere. */
export const OPTIMA = { 2: 0.5, 3: 2 * Math.sqrt(3) - 3, 4: Math.sqrt(6) - 2 };

/** The search is level with it at n = 2, ahead at n = 3, and behind for ever at n = 4. */
export const MIXED = { 2: OPTIMA[2], 3: 0.46, 4: 0.455 };

export function radiusFile(radii: Record<number, number>) {
  return saved(
    "radius.txt",
    Object.entries(radii)
      .map(([n, radius]) => `${n}\t${radius}\n`)
      .join(""),
  );
}

export function storeReference(db: string, radii: Record<number, number> = MIXED, reference = "published") {
  return importReference(radiusFile(radii), { reference, container: "sphere", db });
}
