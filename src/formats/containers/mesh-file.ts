import { extname } from "node:path";
import { countTriangles, type Polygons } from "../../geometry/mesh/polygons.js";
import { type MeshRole, meshSolid } from "../../geometry/mesh/solid.js";
import type { Part } from "../../geometry/solids/part.js";
import { InputError } from "../../input/input-error.js";
import type { ReadAs } from "../../options/read-as.js";
import { MESH_FORMATS, type MeshFormat } from "../../problem/custom/mesh-formats.js";
import { pathFrom, readBytes, readText } from "../text/decode.js";
import { parseDepths } from "./depths.js";
import { parseObj } from "./obj.js";
import { parseOff } from "./off.js";
import { containerPathOf, misplacedPrefix, prefixOf } from "./prefix.js";
import { parseStl } from "./stl.js";

const READERS: Readonly<Record<MeshFormat, (path: string) => Polygons>> = {
  off: (path) => parseOff(readText(path), path),
  obj: (path) => parseObj(readText(path), path),
  stl: (path) => parseStl(readBytes(path), path),
};

function meshFormatOf(path: string): MeshFormat | undefined {
  return MESH_FORMATS.find((format) => extname(path).toLowerCase() === `.${format}`);
}

/** Whether a spec gives a mesh: from a mesh file, or from a table of depths. */
export function isMeshFile(spec: string): boolean {
  return meshFormatOf(spec) !== undefined || prefixOf(spec) === "depth";
}

/** A file that has been read. Making its solid takes much longer. */
export interface MeshFile {
  readonly triangles: number;
  solid(): Part;
}

/** Reads the file of a spec for which `isMeshFile` holds. Its path starts from `folder`. */
export function readMesh(spec: string, folder: string | undefined, obstacle: boolean, readAs?: ReadAs): MeshFile {
  const [prefix, path] = [prefixOf(spec), pathFrom(folder, containerPathOf(spec))];
  if (obstacle && (prefix === "hollow" || prefix === "depth"))
    throw new InputError(`${prefix}: gives a space to fill, so ${spec} cannot be an obstacle.`);
  const format = meshFormatOf(path);
  if (!format) {
    const water = { ...parseDepths(readText(path), path, readAs), place: path };
    const [wall] = water.walls;
    return { triangles: wall.kind === "mesh" ? wall.triangles.length / 3 : 0, solid: () => water };
  }
  if (prefix === "depth" || prefix === "planar") throw misplacedPrefix(spec);
  const polygons = READERS[format](path);
  const role: MeshRole = obstacle ? "obstacle" : prefix === "hollow" ? "vessel" : prefix ? "material" : "space";
  return { triangles: countTriangles(polygons), solid: () => ({ ...meshSolid(polygons, role), place: path }) };
}
