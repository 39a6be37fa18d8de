import { checkFaceCount, checkTriangleCount, checkVertexCount, type Polygons } from "../../geometry/mesh/polygons.js";
import type { Vector } from "../../geometry/vector.js";
import { InputError } from "../../input/input-error.js";
import { type Line, linesOf } from "../text/lines.js";
import { facePlaces } from "./mesh-text.js";

/** The letters before OFF announce colors, normals and textures, which follow the numbers that matter. */
const KEYWORD = /^\s*(?:ST|C|N){0,3}OFF(?=[\s;\d]*$)/i;
const KEYWORD_LINE = /^[ \t]*(?:ST|C|N){0,3}OFF[ \t;\d]*$/im;

/** Qhull writes the number of dimensions in place of the keyword. */
const DIMENSIONS = /^\s*3\s*$/;

function cornersIn(line: Line, vertexCount: number): number[] {
  const [first, ...rest] = line.words();
  const count = line.wholeNumberIn(first, "the face's number of corners");
  if (rest.length < count)
    throw line.error(`this face lists ${rest.length} of its ${count} corners. Is the file cut short?`);
  return rest.slice(0, count).map((word) => {
    const index = line.wholeNumberIn(word, "a corner");
    if (index < vertexCount) return index;
    throw line.error(`this face uses vertex ${index}, but the vertices are numbered 0 to ${vertexCount - 1}`);
  });
}

/** Geomview's object file format: counts, then a line for each vertex, then one for each face. */
export function parseOff(text: string, source: string): Polygons {
  const lines = linesOf(text, source);
  let last = lines.next().value;
  // A title may stand above the keyword.
  if (KEYWORD_LINE.test(text)) while (last && !KEYWORD.test(last.text)) last = lines.next().value;
  if (!last) throw new InputError(`${source} is empty: it has no faces.`);
  const next = (lacking: string): Line => {
    const line = lines.next().value;
    if (!line) throw new InputError(`${last?.place}: the file is cut short after this line. It lacks ${lacking}.`);
    last = line;
    return line;
  };

  const afterKeyword = last.text
    .replace(DIMENSIONS, "")
    .replace(KEYWORD, "")
    .match(/[^\s;]+/g);
  const counts = afterKeyword ?? next("the numbers of vertices and faces").words();
  const vertexCount = last.wholeNumberIn(counts[0], "the number of vertices");
  const faceCount = last.wholeNumberIn(counts[1], "the number of faces");
  checkFaceCount(faceCount, last.place);
  checkVertexCount(vertexCount, last.place);

  const vertices: Vector[] = [];
  while (vertices.length < vertexCount) {
    const line = next(`${vertexCount - vertices.length} of its ${vertexCount} vertices`);
    vertices.push(line.pointIn(line.words()));
  }
  const faceLines = Array.from({ length: faceCount }, (_, i) => next(`${faceCount - i} of its ${faceCount} faces`));
  let triangles = 0;
  const faces = faceLines.map((line) => {
    const corners = cornersIn(line, vertexCount);
    triangles += corners.length - 2;
    checkTriangleCount(triangles, line.place);
    return corners;
  });
  const extra = lines.next().value;
  if (extra)
    throw extra.error(`the file goes on after the ${vertexCount} vertices and ${faceCount} faces that it announces`);
  return {
    source,
    vertices,
    faces,
    placeOf: facePlaces(
      source,
      faceLines.map(({ number }) => number),
    ),
  };
}
