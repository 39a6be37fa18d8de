// The option `container`. An object becomes its JSON, so that every container is a text, which a campaign can store.

import * as v from "valibot";
import { InputError } from "../input/input-error.js";
import { describe } from "./schema.js";
import { oneOrMore, parsedBy, type Schema } from "./values.js";

/** A number, or in a study an expression of the parameters such as `"{r}"`. */
type Quantity = number | string;

/** One solid, such as `{ sphere: { center: [0, 0, 1], radius: 2 } }`, or the file of a mesh or an outline. */
type Solid = Readonly<
  Record<string, string | Readonly<Record<string, Quantity | readonly Quantity[] | undefined>> | undefined>
>;

/** The content of a container file: what is inside `container` and all `walls`, and outside all `obstacles`. */
export interface ContainerParts {
  readonly container?: string;
  readonly walls?: readonly Solid[];
  readonly obstacles?: readonly Solid[];
}

/** A closed surface. */
export interface ContainerMesh {
  /** x, y and z of each. */
  readonly vertices: readonly (readonly number[])[];
  /** The corners of each, as indices of vertices from 0. */
  readonly faces: readonly (readonly number[])[];
  /** Does what this prefix does before the name of a mesh's file. */
  readonly as?: "solid" | "hollow";
}

/** A region of the plane. */
export interface ContainerPolygon {
  /** x and y of each corner. */
  readonly polygon: readonly (readonly number[])[];
  /** The corners of each hole. */
  readonly holes?: readonly (readonly (readonly number[])[])[];
  /** Takes coordinates that look like longitude and latitude as they are. */
  readonly as?: "planar";
}

/** A name such as `cylinder:d=1,h=2`, a file, or the geometry itself. */
export type ContainerSpec = string | ContainerParts | ContainerMesh | ContainerPolygon;

/** JSON would turn these into null, or leave them out. */
function checkedValue(key: string, value: unknown): unknown {
  const isLost = typeof value === "number" ? !Number.isFinite(value) : /function|symbol|bigint/.test(typeof value);
  if (isLost)
    throw new InputError(`has ${describe(value)} at "${key}". Give finite numbers, texts, lists and objects.`);
  return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
}

function specOf(given: unknown): string {
  if (typeof given === "string") return given;
  if (Object.prototype.toString.call(given) === "[object Object]") {
    try {
      const text = JSON.stringify(given, checkedValue);
      if (text.startsWith('{"')) return text;
    } catch (error) {
      throw error instanceof InputError
        ? error
        : new InputError("has an object that contains itself, or is nested too deep.");
    }
  }
  throw new InputError(
    `is ${given === undefined ? "missing" : describe(given)}. It must be a name such as "sphere", a file, an object with its geometry, or a list of those.`,
  );
}

export const containers: Schema<string[]> = oneOrMore(parsedBy(v.unknown(), specOf));
