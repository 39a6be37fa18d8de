import { extname } from "node:path";
import type { Polygons } from "../../geometry/mesh/polygons.js";
import { type MeshRole, meshSolid } from "../../geometry/mesh/solid.js";
import type { Part } from "../../geometry/solids/part.js";
import { InputError } from "../../input/input-error.js";
import type { ReadAs } from "../../options/read-as.js";
import { MESH_FORMATS, type MeshFormat } from "../../problem/custom/mesh-formats.js";
import { pathFrom, readBytes, readText } from "../text/decode.js";
import { parseDepths } from "./depths.js";
import { parseObj } from "./obj.js";
import { parseOff } from "./off.js";
import { parseStl } from "./stl.js";

const READERS: Readonly<Record<MeshFormat, (path: string) => Polygons>> = {
  off: (path) => parseOff(readText(path), path),
  obj: (path) => parseObj(readText(path), path),
  stl: (path) => parseStl(readBytes(path), path),
};

/** Before the name of a file, a prefix says what to take from it: a mesh's material or hollow, or a survey's water. */
const PREFIX = /^(solid|hollow|depth):\s*/i;

/** The prefix of a spec, without its colon, and the file after it. */
function partsOf(spec: string): { prefix?: string; path: string } {
  return { prefix: PREFIX.exec(spec)?.[1].toLowerCase(), path: spec.replace(PREFIX, "") };
}

/** The file in a spec such as `tank.stl` or `solid:cup.stl`. */
export function containerPathOf(spec: string): string {
  return partsOf(spec).path;
}

/** The same spec with another path. `solid:` is left out, since it does not change the geometry. */
export function withPath(spec: string, change: (path: string) => string): string {
  const { prefix = "solid", path } = partsOf(spec);
  return prefix === "solid" ? change(path) : `${prefix}:${change(path)}`;
}

function meshFormatOf(path: string): MeshFormat | undefined {
  return MESH_FORMATS.find((format) => extname(path).toLowerCase() === `.${format}`);
}

/** Whether a spec gives a mesh: from a mesh file, or from a table of depths. */
export function isMeshFile(spec: string): boolean {
  return meshFormatOf(spec) !== undefined || partsOf(spec).prefix === "depth";
}

/** The solid that a spec names, for which `isMeshFile` holds. Its path starts from `folder`. */
export function readMesh(spec: string, folder: string | undefined, obstacle: boolean, readAs?: ReadAs): Part {
  const { prefix, path: given } = partsOf(spec);
  const path = pathFrom(folder, given);
  if (obstacle && prefix && prefix !== "solid")
    throw new InputError(`${prefix}: gives a space to fill, so ${spec} cannot be an obstacle.`);
  const format = meshFormatOf(path);
  if (prefix === "depth" && format)
    throw new InputError(`depth: is for a table of x, y and depth, and ${path} is a mesh. Leave out depth:.`);
  if (!format) return { ...parseDepths(readText(path), path, readAs), place: path };
  const role: MeshRole = obstacle ? "obstacle" : prefix === "hollow" ? "vessel" : prefix ? "material" : "space";
  return { ...meshSolid(READERS[format](path), role), place: path };
}
