import { type ExportedPacking, PACKING_FORMATS, type PackingFormat } from "../formats/packings/exported.js";
import { checkAuthor } from "../formats/packings/pck.js";
import { writePacking as write } from "../formats/packings/write.js";
import { PACKING } from "../options/commands/rows.js";
import { parseField } from "../options/schema.js";
import { triangleCount } from "../options/triangles.js";
import { asText, choice, optional } from "../options/values.js";
import { writeStl as writeSurfaces } from "../render/stl.js";

/**
 * Turns a packing into the text of a file. Every number has the fewest digits that read back to the same double.
 *
 * @param packing - A packing from `exportPacking` or `exportPackings`.
 * @param format - The file format.
 * @param authors - The names that a pck file credits, which that format needs.
 * @returns The text of the file.
 * @throws `InputError` if an argument is invalid, or if the format cannot describe this packing.
 * @example
 * ```ts
 * const packing = await exportPacking({ container: "sphere", n: 13 });
 * await writeFile("sphere-13.xyz", writePacking(packing, "xyz"));
 * ```
 */
export function writePacking(packing: ExportedPacking, format: PackingFormat, authors?: string): string {
  parseField("packing", PACKING, packing);
  const known = parseField("format", choice(PACKING_FORMATS), format);
  const names = parseField("authors", optional(asText("a string")), authors);
  checkAuthor(known, names, "authors");
  return write(packing, known, names);
}

/**
 * Turns the balls of a packing into closed surfaces, for a mesher. Periodic images that reach into the cell are added.
 *
 * @param packing - A bed from `fill`, or a packing from `fit` or `exportPacking`.
 * @param triangles - The number for each ball: 20, 80, 320, 1280, 5120 or 20480. The default is 1280.
 * @returns The bytes of a binary STL file.
 * @throws `InputError` if the packing is in the plane or under a speed, or if the file would be past the limit.
 * @example
 * ```ts
 * await writeFile("bed.stl", writeStl(await fill({ container: "cylinder:d=4,h=8", radius: 0.5 }), 320));
 * ```
 */
export function writeStl(packing: ExportedPacking, triangles?: number): Uint8Array {
  parseField("packing", PACKING, packing);
  return writeSurfaces(packing, parseField("triangles", triangleCount, triangles));
}
