import type { Container } from "../geometry/container.js";
import { Space } from "../geometry/space.js";
import { length, subtract, type Vector } from "../geometry/vector.js";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message, type Subject } from "../input/message.js";
import { shown } from "../input/shown.js";
import { clearanceIn, findInvalidPoint, type InvalidPoint } from "./positivity.js";
import { isProfile } from "./profile.js";
import { VARIABLES } from "./program.js";
import type { FieldSpeed, Speed } from "./speed.js";

/** A field may fall short of the container by this fraction of a step, as it does when its coordinates are rounded. */
const COVERAGE_TOLERANCE = 0.01;

/** Where a field's node is, given its index among the values. */
function nodeOf({ origin, steps, counts }: FieldSpeed, node: number): Vector {
  const along = (axis: number, index: number): number =>
    shown(origin[axis] / steps[axis] + (Math.floor(index) % counts[axis])) * steps[axis];
  return [along(0, node), along(1, node / counts[0]), along(2, node / (counts[0] * counts[1]))];
}

function checkCoverage(speed: FieldSpeed, { bounds, key, name: file = key }: Container, subject: Subject): void {
  const { origin, steps, counts } = speed;
  const advice = isProfile(speed) ? "Add a row at or beyond each end." : "Extend the grid or shrink the container.";
  for (const [axis, name] of VARIABLES.entries()) {
    const [first, last] = [origin[axis], origin[axis] + steps[axis] * (counts[axis] - 1)];
    if (Math.max(first - bounds.min[axis], bounds.max[axis] - last) <= COVERAGE_TOLERANCE * steps[axis]) continue;
    throw new InputError(
      message`${subject} does not cover the container: its ${name} runs from ${shown(first)} to ${shown(last)}, and that of ${file} from ${shown(bounds.min[axis])} to ${shown(bounds.max[axis])}. ${advice}`,
    );
  }
}

/** The worst node that is not positive and may be a corner of a cell that meets the container. */
function findInvalidNode(field: FieldSpeed, container: Container): InvalidPoint | undefined {
  const [x, y, z = 0] = new Space(container).coordinates(field.steps);
  let deepest = -length([x, y, z]);
  let invalid: InvalidPoint | undefined;
  for (const [node, value] of field.values.entries()) {
    if (value > 0) continue;
    const point = nodeOf(field, node);
    if (field.dimension === 2 && point[2] !== 0) break;
    const { distance } = clearanceIn(container, point);
    if (distance <= deepest) continue;
    deepest = distance;
    invalid = { point, value };
  }
  return invalid;
}

function checkAndFindInvalid(speed: Speed, container: Container, subject: Subject): InvalidPoint | undefined {
  switch (speed.kind) {
    case "linear":
    case "formula":
      return findInvalidPoint(speed, container);
    case "field":
      checkCoverage(speed, container, subject);
      return findInvalidNode(speed, container);
    default:
      // The return type allows `undefined`, so without this a missing kind would compile, and go unchecked.
      return speed satisfies never;
  }
}

function checkDimension(speed: Speed, { dimension, key }: Container, subject: Subject): void {
  if (speed.kind === "field" && speed.dimension && !dimension)
    throw new InputError(
      message`${subject} is measured in the plane, and ${key} is 3D. Give a field with a column for z.`,
    );
  const usesZ =
    speed.kind === "field"
      ? !speed.dimension
      : speed.kind === "linear"
        ? speed.slope[2] !== 0
        : speed.program.some(([name]) => name === "z");
  if (usesZ && dimension)
    throw new InputError(message`${subject} depends on z, and ${key} is in the plane. Give a speed in x and y.`);
}

/** Refuses a speed that is not positive and finite all over a container. `subject` names the speed in the error. */
export function checkSpeed(speed: Speed, container: Container, subject: Subject): void {
  if (container.periods && speed.key !== "1") {
    throw new InputError(
      message`${subject} cannot be used in the periodic container ${container.key}: travel times are not computed across periodic faces, where the speed would have to repeat. Leave out the speed or the periodic axes.`,
    );
  }
  checkDimension(speed, container, subject);
  const invalid = checkAndFindInvalid(speed, container, subject);
  if (!invalid) return;
  const { point, value } = invalid;
  const what = Number.isNaN(value) ? "undefined" : Number.isFinite(value) ? shown(value) : "infinite";
  const isOutside = speed.kind === "field" && clearanceIn(container, point).distance < 0;
  throw new InputError(
    message`${subject} is ${what} at (${new Space(container).coordinates(point).map(shown).join(", ")}), ${isOutside ? "within one cell of" : "in"} the container ${container.key}. A speed must be positive and finite everywhere in it, walls included.`,
  );
}

/**
 * Refuses a step for the wavefront's grid that is not a positive length, or that would give the grid too many nodes.
 */
export function checkGrid(step: number, { bounds, key }: Container): void {
  if (!(step > 0 && step < Infinity))
    throw new InputError(message`${field("grid")} is ${step}. A step must be a positive length.`);
  // The grid has a node on each face of the bounding box, and a blocked one beyond it.
  const nodesAt = (width: number): number =>
    subtract(bounds.max, bounds.min).reduce((product, side) => product * (Math.ceil(side / width) + 3), 1);
  if (nodesAt(step) <= LIMITS.gridNodes) return;
  let enough = step;
  while (nodesAt(enough) > LIMITS.gridNodes) enough = Number((1.1 * enough).toPrecision(2));
  throw new InputError(
    message`${field("grid")} ${step} puts ${nodesAt(step).toPrecision(2)} nodes in ${key}, and the limit is ${LIMITS.gridNodes}. Use ${enough} or more: the radius gets its digits from geodesics, not from the grid.`,
  );
}
