import { type Bounds, boundsAround, sidesOf } from "../../geometry/bounds.js";
import { circleFigure, rectangleFigure, slotObstacle } from "../../geometry/solids/figures.js";
import type { Solid } from "../../geometry/solids/part.js";
import { boxSolid, capsuleSolid, cylinderSolid, type Rod, sphereSolid } from "../../geometry/solids/solids.js";
import { add, dot, length, normalized, ORIGIN, scale, type Vector } from "../../geometry/vector.js";
import type { Entry } from "../text/entry.js";

/** The keys of one solid. */
class Fields {
  readonly #fields: Map<string, Entry>;

  constructor(
    private readonly entry: Entry,
    known: readonly string[],
    private readonly dimension: 2 | 3 = 3,
  ) {
    this.#fields = entry.fields(known);
  }

  optional(key: string): Entry | undefined {
    return this.#fields.get(key);
  }

  required(key: string): Entry {
    const field = this.optional(key);
    if (!field) throw this.entry.error(`${this.entry.name} lacks "${key}"`);
    return field;
  }

  /** Refuses two keys that say the same thing in different ways. */
  exclusive(key: string, other: string): void {
    if (this.optional(key) && this.optional(other)) throw this.entry.error(`give "${key}" or "${other}", not both`);
  }

  vector(key: string): Vector {
    return this.required(key).vector(this.dimension);
  }

  center(): Vector {
    return this.optional("center") ? this.vector("center") : ORIGIN;
  }

  direction(key: string): Vector {
    const entry = this.required(key);
    if (length(this.vector(key)) === 0) throw entry.error(`${entry.name} is zero, which is no direction`);
    return add(normalized(this.vector(key)), ORIGIN);
  }
}

/** Inside is where normal · x ≤ offset, with the normal as it is written. */
function plane(entry: Entry, obstacle: boolean, dimension: 2 | 3 = 3): Solid {
  if (obstacle)
    throw entry.error(
      `a ${dimension === 2 ? "line" : "plane"} is no obstacle. List it under "walls", with its normal toward the part to cut off`,
    );
  const fields = new Fields(entry, ["normal", "offset", "point"], dimension);
  fields.exclusive("offset", "point");
  const normal = fields.direction("normal");
  const point = fields.optional("point") && fields.vector("point");
  const offset = point ? dot(normal, point) + 0 : fields.required("offset").number() / length(fields.vector("normal"));
  return { walls: [{ kind: "plane", normal, offset }] };
}

function sphere(entry: Entry, obstacle: boolean): Solid {
  const fields = new Fields(entry, ["center", "radius"]);
  return sphereSolid(fields.center(), fields.required("radius").length(), obstacle);
}

function rodIn(entry: Entry, mayBeUnbounded: boolean): Rod {
  const fields = new Fields(entry, ["center", "axis", "radius", "height"]);
  const height = mayBeUnbounded && !fields.optional("height") ? Infinity : fields.required("height").length();
  return {
    center: fields.center(),
    axis: fields.optional("axis") ? fields.direction("axis") : [0, 0, 1],
    radius: fields.required("radius").length(),
    halfLength: height / 2,
  };
}

function boundsIn(entry: Entry, dimension: 2 | 3): Bounds {
  const fields = new Fields(entry, ["center", "size", "min", "max"], dimension);
  for (const key of ["center", "size"]) for (const corner of ["min", "max"]) fields.exclusive(key, corner);
  const bounds: Bounds =
    fields.optional("min") || fields.optional("max")
      ? { min: fields.vector("min"), max: fields.vector("max") }
      : boundsAround(fields.center(), scale(fields.vector("size"), 0.5));
  const sides = sidesOf(bounds).slice(0, dimension);
  if (sides.some((side) => side <= 0))
    throw entry.error(
      `this ${dimension === 2 ? "rectangle" : "box"} is empty or flat: its sides are ${sides.join(", ")}`,
    );
  return bounds;
}

function circle(entry: Entry, obstacle: boolean): Solid {
  const fields = new Fields(entry, ["center", "radius"], 2);
  return circleFigure(fields.center(), fields.required("radius").length(), obstacle);
}

function slot(entry: Entry, obstacle: boolean): Solid {
  // A disc on the axis of a capsule is as near to its wall along z as in the plane.
  if (!obstacle) throw entry.error("a slot can only be an obstacle. Give a container of that shape as a drawing");
  const fields = new Fields(entry, ["center", "axis", "radius", "length"], 2);
  return slotObstacle({
    center: fields.center(),
    axis: fields.optional("axis") ? fields.direction("axis") : [1, 0, 0],
    radius: fields.required("radius").length(),
    halfLength: fields.required("length").length() / 2,
  });
}

export type SolidReaders = Readonly<Record<string, (entry: Entry, obstacle: boolean) => Solid>>;

/** How each kind of item under `walls` or `obstacles` is read. */
export const SOLID_READERS: SolidReaders = {
  plane,
  halfspace: plane,
  sphere,
  cylinder: (entry, obstacle) => cylinderSolid(rodIn(entry, true), obstacle),
  capsule: (entry, obstacle) => capsuleSolid(rodIn(entry, false), obstacle),
  box: (entry, obstacle) => boxSolid(boundsIn(entry, 3), obstacle, entry.place),
};

/** The same for a container in the plane. */
export const FIGURE_READERS: SolidReaders = {
  line: (entry, obstacle) => plane(entry, obstacle, 2),
  circle,
  rectangle: (entry, obstacle) => rectangleFigure(boundsIn(entry, 2), obstacle),
  slot,
};
