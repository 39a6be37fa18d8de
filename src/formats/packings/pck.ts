// Packomania's format for submissions. It is read as rows of numbers.

import { InputError } from "../../input/input-error.js";
import { field, message } from "../../input/message.js";
import { printable } from "../text/printable.js";
import { coordinateLines } from "./ball-lines.js";
import type { ExportedPacking, ExportFormat } from "./exported.js";
import { neededLabels, writePairs } from "./labels.js";

/** Packomania credits a record to the names in the file. `option` is where the caller takes them. */
export function checkAuthor(format: ExportFormat, author: string | undefined, option = "author"): void {
  if (format !== "pck" || author?.trim()) return;
  throw new InputError(message`A pck file credits its author. Give ${field(option, "A. Name")}.`);
}

/** Any labels follow the authors. Under a speed the radii are lengths to draw, and a label has the travel time. */
export function writePck(packing: ExportedPacking, authors = "unknown author"): string {
  const { radius, drawnRadii, radii } = packing;
  const needed = neededLabels(packing);
  // Three columns may be x, y and z, and the key of a container from a file does not show its dimension.
  const labels = {
    ...needed,
    dimension: needed.container ? packing.dimension : undefined,
    travelTime: drawnRadii && radius,
  };
  const credit = [printable(authors.replace(/\s+/g, " ").trim()), ...writePairs(labels)].join(" ");
  const lengths = drawnRadii ?? radii;
  const rows = coordinateLines(
    packing,
    (center, _, ball) => `${center.join(" ")}${lengths ? ` ${lengths[ball]}` : ""}`,
  );
  return `${drawnRadii?.reduce((a, b) => Math.max(a, b)) ?? radius}\n${credit}\n${rows}`;
}
