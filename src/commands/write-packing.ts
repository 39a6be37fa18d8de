import { type ExportedPacking, PACKING_FORMATS, type PackingFormat } from "../formats/packings/exported.js";
import { checkAuthor } from "../formats/packings/pck.js";
import { writePacking as write } from "../formats/packings/write.js";
import { PACKING } from "../options/commands/rows.js";
import { parseField } from "../options/schema.js";
import { asText, choice, optional } from "../options/values.js";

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
