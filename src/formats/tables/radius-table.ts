import { InputError } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import type { Meaning, ReadAs } from "../../options/read-as.js";
import { readText } from "../text/decode.js";
import { nameOf } from "./columns.js";
import { layoutOf } from "./layout.js";
import { RADIUS_COLUMNS } from "./radius-columns.js";
import { Table } from "./table.js";

/** The largest ball's radius, from each quantity that a table may give for n balls. */
const RADIUS_FROM = {
  radius: (value) => value,
  diameter: (value) => value / 2,
  "container-size": (value) => 1 / value,
  "container-size-1..n": (value, n) => n / value,
} satisfies Partial<Record<Meaning, (value: number, n: number) => number>>;

const QUANTITIES = Object.keys(RADIUS_FROM) as (keyof typeof RADIUS_FROM)[];

/** Packomania's other tables look just like its table of radii, but for their title. */
const OTHER_QUANTITY = /\b(diameters?|densit(y|ies)|ratios?|distances?|contacts|container[_ ]radi)/i;

/** So many radii do not rise with n by chance. */
const TELLING_RISE = 8;

/** Radius by n, from a file like Packomania's `radius.txt`, or the same as a spreadsheet saves it. */
export function readRadiusTable(path: string, readAs?: ReadAs): Map<number, number> {
  return parseRadiusTable(readText(path), path, readAs);
}

/** Each line has n and then the radius, or has them where a heading names the columns. */
export function parseRadiusTable(content: string, source: string, readAs?: ReadAs): Map<number, number> {
  const layout = layoutOf(content, source, "radii", { readAs });
  const empty = new InputError(`${source} has no radii. Each line should have n and then the radius, like "3 0.4641".`);
  if (!layout.first) throw empty;
  const table = new Table(layout, "radii", readAs);
  table.assume(["n", "radius"]);
  const [first, second] = table.all;
  if (!layout.heading && second?.meaning === "radius" && !second.isStated && table.mentions(OTHER_QUANTITY)) {
    throw table.refusal("the title speaks of another quantity than the radius", [[second, "radius"]]);
  }
  // Two words such as "Best radii" are a title, and the columns are in their usual order.
  if (
    table.all.length === 2 &&
    second.meaning === "radius" &&
    !/[,;|\t]/.test(layout.heading?.text ?? "") &&
    !first.isStated
  )
    first.meaning = "n";
  const quantity = QUANTITIES.find((each) => table.find(each) >= 0) ?? "radius";
  const container = table.unknown.find(({ title }) => /container|ratio/i.test(title));
  if (container && table.find(quantity) < 0) {
    throw table.refusal(`${nameOf(container)} is not the radius of a ball`, [[container, "container-size"]]);
  }
  const [count, size] = table.require("n", quantity);

  const radii = new Map<number, number>();
  const problem = table.all.find(({ title }) => title === "problem");
  const problems = new Set<string>();
  for (const row of table.rows([count, size])) {
    const [line, cells] = row;
    if (problem && problems.add(cells[problem.index]).size > 1) {
      throw line.error("a second problem starts here. Keep the rows of one, as `table --container` prints them");
    }
    const n = line.wholeNumberIn(cells[count.index], "n");
    if (n < 1) throw line.error("n is 0. A packing has at least 1 ball");
    const radius = RADIUS_FROM[quantity](line.positiveNumberIn(table.lengthIn(row, size), "the radius"), n);
    if ((radii.get(n) ?? radius) !== radius) throw line.error(`n = ${n} has a second radius. Keep one of them`);
    // No row of ours can have a larger n.
    if (n <= LIMITS.balls) radii.set(n, radius);
  }
  if (radii.size === 0) throw empty;
  const byCount = [...radii].sort(([a], [b]) => a - b).map(([, radius]) => radius);
  if (
    !size.isStated &&
    byCount.length >= TELLING_RISE &&
    byCount.every((radius, i) => !(radius < byCount[i - 1])) &&
    byCount[0] < byCount[byCount.length - 1]
  ) {
    throw table.refusal(`${nameOf(size)} grows with n, as a container's size does`, [[size, "container-size"]]);
  }
  // The other columns of our own tables say nothing about the radius.
  const own = table.all.filter(({ title }) => RADIUS_COLUMNS.some(({ name }) => name === title));
  table.noteIgnored([count, size, ...own]);
  return radii;
}
