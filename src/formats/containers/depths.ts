// A survey of a body of water: a table of depths at the nodes of a regular grid.

import { max } from "d3-array";
import type { Axis } from "../../geometry/axis.js";
import { waterOver } from "../../geometry/mesh/water.js";
import type { Solid } from "../../geometry/solids/part.js";
import { InputError } from "../../input/input-error.js";
import { field, message } from "../../input/message.js";
import { notify } from "../../input/notices.js";
import { shown } from "../../input/shown.js";
import type { ReadAs } from "../../options/read-as.js";
import { gridOf } from "../tables/grid.js";
import { layoutOf } from "../tables/layout.js";
import { samplesIn } from "../tables/samples.js";
import { Table } from "../tables/table.js";

/** What survey programs write where they have no measurement. */
const NO_DATA = /^(9999+|999\.9+|9999\.9+|3276[78]|[\d.]+e\+3[0-8])$/;

const PROJECT = "Project it to meters first, for example to UTM with gdalwarp or QGIS";

/** Whether a grid could be a map in degrees, and would otherwise be a shaft that is far deeper than it is wide. */
function isInDegrees([x, y]: readonly Axis[], deepest: number): boolean {
  const sideOf = ({ step, count }: Axis): number => step * (count - 1);
  const isWithin = (axis: Axis, limit: number): boolean => axis.origin >= -limit && axis.origin + sideOf(axis) <= limit;
  const hasZero = (axis: Axis): boolean => axis.origin <= 0 && axis.origin + sideOf(axis) >= 0;
  const isShaft = deepest > 2 * Math.max(sideOf(x), sideOf(y));
  return isShaft && isWithin(x, 360) && isWithin(y, 90) && !(hasZero(x) && hasZero(y));
}

/** The water between z = 0 and the bottom that a table of x, y and depth describes. */
export function parseDepths(content: string, source: string, readAs?: ReadAs): Solid {
  const layout = layoutOf(content, source, "depths", { readAs });
  if (!layout.first) throw new InputError(`${source} has no rows of x, y and depth. Give one for each node.`);
  const table = new Table(layout, "depths", readAs);
  if (table.find("x") < 0 && table.all.some(({ words }) => words.tags.has("degrees")))
    throw new InputError(`${source} is in longitude and latitude, which are no lengths. ${PROJECT}.`);
  const samples = samplesIn(table, ["x", "y", "depth"]);
  const marker = samples.columns[2].findIndex((depth) => depth > 0 && NO_DATA.test(String(depth)));
  if (marker >= 0) {
    throw new InputError(
      `${source}, line ${samples.lines[marker]}: the depth ${samples.columns[2][marker]} looks like a mark for ` +
        "missing data. Give land a depth of 0. If it is a true depth, change its last digit.",
    );
  }
  const { axes, values } = gridOf(samples, "and a depth of 0 to those on land");
  const deepest = max(values) ?? 0;
  if (deepest <= 0) {
    const [column] = table.with("depth", "z");
    const [cause, meaning] =
      column.meaning === "z"
        ? ["no z is below 0. If they are depths", "depth"]
        : ["no depth is above 0. If they are heights", "z"];
    throw new InputError(
      message`${source} has no water, since ${cause}, give ${field("readAs", `${column.index + 1}=${meaning}`)}.`,
    );
  }
  if (!table.with("x")[0].words.unit && isInDegrees(axes, deepest)) {
    throw new InputError(
      `${source} seems to have longitude and latitude in x and y. ${PROJECT}. If they are lengths, write their ` +
        'unit in the headings, as in "x (m)".',
    );
  }
  const water = waterOver(axes[0], axes[1], values, source);
  const [land, unit] = [values.filter((depth) => depth <= 0).length, table.unit ? ` ${table.unit.name}` : ""];
  notify(
    `${source}: read ${axes[0].count} × ${axes[1].count} nodes, of which ${land} ${land === 1 ? "is" : "are"} land. ` +
      `The water is from z = ${shown(-deepest)}${unit} to 0.`,
  );
  return water;
}
