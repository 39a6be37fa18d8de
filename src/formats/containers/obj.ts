import { checkTriangleCount, type Polygons } from "../../geometry/mesh/polygons.js";
import type { Vector } from "../../geometry/vector.js";
import { Line, linesOf } from "../text/lines.js";
import { checkMeshSize, facePlaces } from "./mesh-text.js";

/** A line that ends with a backslash continues on the next. */
function* statementsOf(text: string, source: string): Generator<Line> {
  let [start, pieces] = [0, [] as string[]];
  for (const line of linesOf(text, source)) {
    if (pieces.length === 0 && !line.text.includes("\\")) {
      yield line;
      continue;
    }
    if (pieces.length === 0) start = line.number;
    const piece = line.text.trimEnd();
    pieces.push(piece.replace(/\\$/, ""));
    if (piece.endsWith("\\")) continue;
    yield new Line(source, start, pieces.join(" "));
    pieces = [];
  }
  if (pieces.length > 0) throw new Line(source, start, "").error("the file is cut short in this statement");
}

/** A corner is `vertex/texture/normal`. Vertices count from 1, or back from the latest if negative. */
function cornerIn(line: Line, word: string, verticesSoFar: number): number {
  const index = line.numberIn(word.split("/")[0], "a corner");
  if (!Number.isInteger(index) || index === 0 || index < -verticesSoFar) {
    throw line.error(`this face uses vertex ${index}, but vertices are numbered 1, 2, 3, … or back from -1`);
  }
  return index > 0 ? index - 1 : verticesSoFar + index;
}

/** Wavefront's format. Only vertices and faces make the solid; groups, materials and textures are ignored. */
export function parseObj(text: string, source: string): Polygons {
  checkMeshSize(text, source, { face: "f", vertex: "v" });
  const vertices: Vector[] = [];
  const faces: number[][] = [];
  const faceLines: number[] = [];
  let corners = 0;
  for (const line of statementsOf(text, source)) {
    const [first, ...rest] = line.words();
    const keyword = first.toLowerCase();
    if (keyword === "v") vertices.push(line.pointIn(rest));
    if (keyword === "surf") throw line.error("this is a free-form surface. Export the solid as polygons");
    if (keyword !== "f") continue;
    if (rest.length < 3)
      throw line.error(`this face has ${rest.length} corners, not 3 or more. Is the file cut short?`);
    faceLines.push(line.number);
    corners += rest.length;
    checkTriangleCount(corners - 2 * faceLines.length, line.place);
    faces.push(rest.map((word) => cornerIn(line, word, vertices.length)));
  }
  for (const [face, ring] of faces.entries()) {
    const unknown = ring.find((corner) => corner >= vertices.length);
    if (unknown === undefined) continue;
    throw new Line(source, faceLines[face], "").error(
      `this face uses vertex ${unknown + 1}, but the file has ${vertices.length} vertices`,
    );
  }
  return { source, vertices, faces, placeOf: facePlaces(source, faceLines) };
}
