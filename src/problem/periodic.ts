import { sidesOf } from "../geometry/bounds.js";
import type { Container } from "../geometry/container.js";
import { AXIS_NAMES } from "../geometry/space.js";
import { dot, type Vector } from "../geometry/vector.js";
import { InputError, quote } from "../input/input-error.js";
import { message, type Subject } from "../input/message.js";
import type { Shape } from "./shape.js";

/** The parameter of a container's spec that names its periodic axes. */
export const PERIODIC = "periodic";

/** The axes that a text such as `zx` names, in the order x, y, z. No text gives the empty string. */
export function parsePeriodicAxes(text: string | undefined, { periodicAxes }: Shape, subject: Subject): string {
  if (text === undefined) return "";
  if (!periodicAxes) {
    throw new InputError(
      message`${subject} cannot be periodic, because its opposite sides do not fit together. Use a cube, a box, a cylinder, a square or a rectangle.`,
    );
  }
  const axes = AXIS_NAMES.filter((name) => text.toLowerCase().includes(name));
  if (axes.length === 0 || axes.length !== text.length) {
    throw new InputError(
      message`In ${subject}, ${PERIODIC} is ${quote(text)}. Name each periodic axis once, as in ${PERIODIC}=${periodicAxes}.`,
    );
  }
  const walled = axes.find((name) => !periodicAxes.includes(name));
  if (walled) {
    const reason = walled === "z" ? "it is in the plane of x and y" : "its cross section changes along that axis";
    throw new InputError(
      message`${subject} cannot be periodic along ${walled}, because ${reason}. Use ${PERIODIC}=${periodicAxes}.`,
    );
  }
  return axes.join("");
}

/** The container without its walls across `axes`, which wrap around instead. `axes` is from `parsePeriodicAxes`. */
export function withPeriodicAxes(container: Container, axes: string): Container {
  if (axes === "") return container;
  const { key, walls, bounds } = container;
  const period = (axis: number): number => (axes.includes(AXIS_NAMES[axis]) ? sidesOf(bounds)[axis] : 0);
  const periods: Vector = [period(0), period(1), period(2)];
  return {
    ...container,
    key: `${key}${key.includes(":") ? "," : ":"}${PERIODIC}=${axes}`,
    walls: walls.filter((wall) => wall.kind !== "plane" || dot(wall.normal, periods) === 0),
    periods,
  };
}
