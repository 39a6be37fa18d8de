// The numbers of a table of measurements at places: speeds or depths.

import type { Meaning } from "../../options/read-as.js";
import type { Samples } from "./grid.js";
import type { Table } from "./table.js";

/** `names` are the coordinates and then the value. z and depth stand in for each other, with the sign changed. */
export function samplesIn(table: Table, names: readonly Meaning[], isStrict = false): Samples {
  const opposite = (name: Meaning): Meaning | undefined =>
    name === "z" ? "depth" : name === "depth" ? "z" : undefined;
  const meanings = names.map((name) => {
    const other = opposite(name);
    return other && table.find(name) < 0 && table.find(other) >= 0 ? other : name;
  });
  const read = table.require(...meanings);
  const columns: number[][] = names.map(() => []);
  const lines: number[] = [];
  for (const row of table.rows(read, isStrict)) {
    for (const [i, column] of read.entries()) {
      const value = row[0].numberIn(table.lengthIn(row, column), meanings[i]);
      // Adding zero turns −0 into 0, which is what JSON would store.
      columns[i].push((meanings[i] === names[i] ? value : -value) + 0);
    }
    lines.push(row[0].number);
  }
  table.noteIgnored(read);
  return { source: table.layout.source, names, columns, lines };
}
