// The rows of a field file, as a spreadsheet or a script saves them.

import { InputError } from "../../input/input-error.js";
import { field, message } from "../../input/message.js";
import type { ReadAs } from "../../options/read-as.js";
import { nameOf } from "./columns.js";
import type { Samples } from "./grid.js";
import { layoutOf } from "./layout.js";
import { samplesIn } from "./samples.js";
import { Table } from "./table.js";

/** The columns x, y, z and speed. A table for the plane may have no z, and a profile has no x and y. */
export function parseSamples(content: string, source: string, readAs?: ReadAs, dimension?: 2): Samples {
  const layout = layoutOf(content, source, "speeds", { readAs });
  if (!layout.first)
    throw new InputError(
      `${source} has no rows of ${dimension ? "x, y" : "x, y, z"} and speed. Give one for each node.`,
    );
  const table = new Table(layout, "speeds", readAs);
  const letters = table.with("speed").filter(({ words, isStated }) => !isStated && !words.tags.has("speed"));
  const isByLetter = letters.length === table.with("speed").length;
  if (!isByLetter) for (const column of letters) column.meaning = "ignore";
  const component = table.unknown.find(({ words }) => words.tags.has("component") || words.tags.has("speed"));
  if (component && isByLetter) {
    const speed = field("readAs", `${(letters[0] ?? component).index + 1}=speed`);
    throw new InputError(
      message`${table.heading.place}: ${nameOf(component)} is a component of a vector, but a speed is the same in every direction. Add a column "speed". If the table has no vectors, name its speed, as in ${speed}.`,
    );
  }
  const hasZ = table.with("z", "depth").length > 0;
  if (dimension && !hasZ) return samplesIn(table, ["x", "y", "speed"], isByLetter);
  const isProfile = hasZ && table.with("x", "y").length === 0;
  return samplesIn(table, isProfile ? ["z", "speed"] : ["x", "y", "z", "speed"], isByLetter);
}
