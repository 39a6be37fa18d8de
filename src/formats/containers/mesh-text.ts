// What the readers of meshes in text formats share.

import { checkFaceCount, checkVertexCount } from "../../geometry/mesh/polygons.js";
import { LIMITS } from "../../input/limits.js";
import { countMatches, Line } from "../text/lines.js";

/** Checks the size limits before parsing, for formats that state no counts, by counting the lines with each keyword. */
export function checkMeshSize(text: string, source: string, keywords: { face: string; vertex: string }): void {
  const count = (keyword: string, most: number): number =>
    countMatches(text, new RegExp(`^[ \\t]*${keyword}[\\s;]`, "gim"), most);
  checkFaceCount(count(keywords.face, LIMITS.faces), source);
  checkVertexCount(count(keywords.vertex, LIMITS.vertices), source);
}

/** The `placeOf` of a mesh's faces. It keeps their line numbers alone, since a `Line` would keep the file's whole text. */
export function facePlaces(source: string, lineNumbers: readonly number[]): (face: number) => string {
  return (face) => new Line(source, lineNumbers[face], "").place;
}
