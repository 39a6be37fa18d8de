// The centers of `fixed`: from a table, a packing's file or a list, and checked against the container.

import { extname } from "node:path";
import type { Container } from "../geometry/container.js";
import { doubtfulDepth, wallBefore } from "../geometry/inside.js";
import { Space } from "../geometry/space.js";
import type { Vector } from "../geometry/vector.js";
import { wallDistance } from "../geometry/wall-distance.js";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, type Message, message, type Subject } from "../input/message.js";
import type { FixedOption } from "../options/placement.js";
import type { ReadAs } from "../options/read-as.js";
import { type FixedCenters, fixedCentersOf, type Placement, pointsOf } from "../problem/placement.js";
import { formatOfEnding } from "./packings/exported.js";
import { readPacking } from "./packings/read.js";
import { layoutOf } from "./tables/layout.js";
import { samplesIn } from "./tables/samples.js";
import { Table } from "./tables/table.js";
import { unitIn } from "./tables/words.js";
import { pathFrom, readText } from "./text/decode.js";

/** Points, and how a message names the place where each was given. */
interface GivenPoints {
  readonly source: Subject;
  readonly points: readonly (readonly number[])[];
  /** Such as `line 3`. */
  placeOf(point: number): string;
}

const byNumber = (point: number): string => `center ${point + 1}`;

function pointsInTable(path: string, container: Container, readAs?: ReadAs): GivenPoints {
  const layout = layoutOf(readText(path), path, "places", { readAs });
  const isPlane = container.dimension === 2;
  if (!layout.first)
    throw new InputError(`${path} has no rows of ${isPlane ? "x and y" : "x, y and z"}. Give one for each center.`);
  const table = new Table(layout, "places", readAs);
  const hasZ = !isPlane || table.with("z", "depth").length > 0;
  const names = hasZ ? (["x", "y", "z"] as const) : (["x", "y"] as const);
  table.assume(names);
  const { columns, lines } = samplesIn(table, names);
  const own = container.unit && unitIn(container.unit);
  if (own && table.unit && own.name !== table.unit.name) {
    throw new InputError(
      `${path} has lengths in ${table.unit.name}, and ${container.name ?? container.key} in ${own.name}. Give the centers in ${own.name}.`,
    );
  }
  const points = lines.map((_, row) => columns.map((column) => column[row]));
  return { source: path, points, placeOf: (point) => `line ${lines[point]}` };
}

function pointsIn(
  given: FixedOption | FixedCenters,
  container: Container,
  folder?: string,
  readAs?: ReadAs,
): GivenPoints {
  if (typeof given !== "string")
    return { source: field("fixed"), points: "key" in given ? pointsOf(given) : given, placeOf: byNumber };
  const path = pathFrom(folder, given);
  const format = formatOfEnding(extname(path).slice(1));
  if (!format || format === "csv" || format === "txt") return pointsInTable(path, container, readAs);
  return { source: path, points: readPacking(path, readAs, container).centers, placeOf: byNumber };
}

/** Why a center cannot be fixed there, if it cannot. */
function faultOf(point: Vector, container: Container, walls: Placement["walls"]): Message | undefined {
  const name = container.name ?? container.key;
  if (container.dimension === 2 && point[2] !== 0) return message`is not in the plane of ${name}. Leave out its z.`;
  const beyond = wallBefore(container, point);
  if (beyond >= 0) {
    const distance = Number(-wallDistance(container.walls[beyond], point).toPrecision(3));
    const isDepth = point[2] > 0 && wallBefore(container, [point[0], point[1], -point[2]]) < 0;
    const wayOut = isDepth ? 'If its z is a depth, name that column "depth".' : "Move it inside, or leave it out.";
    return message`is outside ${name}, by ${distance}. ${wayOut}`;
  }
  if (walls || container.walls.every((wall) => wallDistance(wall, point) > doubtfulDepth(wall, container)))
    return undefined;
  return message`is on a wall of ${name}, so its ball has no room. With ${field("walls", "centers")}, only the centers must be inside.`;
}

/** Refuses centers with which no packing has a positive radius. A relative path starts from `folder`. */
export function loadFixed(
  given: FixedOption | FixedCenters,
  { container, walls }: { readonly container: Container } & Pick<Placement, "walls">,
  folder?: string,
  readAs?: ReadAs,
): FixedCenters {
  const { source, points, placeOf } = pointsIn(given, container, folder, readAs);
  if (points.length > LIMITS.balls)
    throw new InputError(message`${source} has ${points.length} centers. The limit is ${LIMITS.balls} balls.`);
  const space = new Space(container);
  const seen = new Map<string, number>();
  const centers = points.map((typed, index) => {
    const refusal = (fault: Subject): InputError =>
      new InputError(message`${source}, ${placeOf(index)}: the fixed center (${typed.join(", ")}) ${fault}`);
    if (typed.length < space.dimension) throw refusal("has no z, and the container is 3D.");
    const point = space.wrap([typed[0], typed[1], typed[2] ?? 0]);
    const fault = faultOf(point, container, walls);
    if (fault) throw refusal(fault);
    const twin = seen.get(point.join());
    if (twin !== undefined) throw refusal(`is the same as that of ${placeOf(twin)}. Keep one.`);
    seen.set(point.join(), index);
    return point;
  });
  return fixedCentersOf(centers);
}
