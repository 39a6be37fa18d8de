import { extname } from "node:path";
import type { Polygons } from "../../geometry/mesh/polygons.js";
import { type MeshRole, meshSolid } from "../../geometry/mesh/solid.js";
import type { Part } from "../../geometry/solids/part.js";
import { MESH_FORMATS, type MeshFormat } from "../../problem/custom/mesh-formats.js";
import { pathFrom, readBytes, readText } from "../text/decode.js";
import { parseObj } from "./obj.js";
import { parseOff } from "./off.js";
import { parseStl } from "./stl.js";

const READERS: Readonly<Record<MeshFormat, (path: string) => Polygons>> = {
  off: (path) => parseOff(readText(path), path),
  obj: (path) => parseObj(readText(path), path),
  stl: (path) => parseStl(readBytes(path), path),
};

/** Before the name of a mesh file, it says that the balls go into the mesh's material. */
const SOLID = /^solid:\s*/i;

/** The file in a spec such as `tank.stl` or `solid:cup.stl`. */
export function containerPathOf(spec: string): string {
  return spec.replace(SOLID, "");
}

function meshFormatOf(path: string): MeshFormat | undefined {
  return MESH_FORMATS.find((format) => extname(path).toLowerCase() === `.${format}`);
}

export function isMeshFile(path: string): boolean {
  return meshFormatOf(path) !== undefined;
}

/** The solid that a spec names, for which `isMeshFile` holds. Its path starts from `folder`. */
export function readMesh(spec: string, folder: string | undefined, obstacle: boolean): Part {
  const path = pathFrom(folder, containerPathOf(spec));
  const format = meshFormatOf(path);
  if (!format) throw new Error(`${path} is not a mesh file.`);
  const role: MeshRole = obstacle ? "obstacle" : SOLID.test(spec) ? "material" : "space";
  return { ...meshSolid(READERS[format](path), role), place: path };
}
