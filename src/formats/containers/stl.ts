import { checkFaceCount, type Polygons } from "../../geometry/mesh/polygons.js";
import type { Vector } from "../../geometry/vector.js";
import { InputError } from "../../input/input-error.js";
import { decodeText } from "../text/decode.js";
import { Line, linesOf } from "../text/lines.js";
import { checkMeshSize, facePlaces } from "./mesh-text.js";

/** A title of 80 bytes and the number of triangles. */
const HEADER_BYTES = 84;

/** A normal and three corners, of three float32 each, and two spare bytes. */
const TRIANGLE_BYTES = 50;

const KEYWORDS = ["solid", "facet", "outer", "vertex", "endloop", "endfacet", "endsolid", "color", "end"];

function parseBinary(view: DataView, source: string): Polygons {
  if (view.byteLength < HEADER_BYTES) throw new InputError(`${source} is cut short: it ends within its header.`);
  const count = view.getUint32(HEADER_BYTES - 4, true);
  const held = Math.floor((view.byteLength - HEADER_BYTES) / TRIANGLE_BYTES);
  if (held !== count) {
    const defect = held < count ? "is cut short" : "is damaged";
    throw new InputError(`${source} ${defect}: it announces ${count} triangles but holds ${held}.`);
  }
  checkFaceCount(count, source);
  const placeOf = (face: number): string => `${source}, triangle ${face + 1}`;
  const vertices = Array.from({ length: 3 * count }, (_, i): Vector => {
    const start = HEADER_BYTES + TRIANGLE_BYTES * Math.floor(i / 3) + 12 * (1 + (i % 3));
    const x = view.getFloat32(start, true);
    const y = view.getFloat32(start + 4, true);
    const z = view.getFloat32(start + 8, true);
    if (Number.isFinite(x + y + z)) return [x, y, z];
    throw new InputError(`${placeOf(Math.floor(i / 3))}: a coordinate is not a finite number.`);
  });
  return { source, vertices, faces: Array.from({ length: count }, (_, i) => [3 * i, 3 * i + 1, 3 * i + 2]), placeOf };
}

function parseAscii(text: string, source: string): Polygons {
  checkMeshSize(text, source, { face: "facet", vertex: "vertex" });
  const vertices: Vector[] = [];
  const faces: number[][] = [];
  const faceLines: number[] = [];
  const unfinished = (): InputError =>
    new Line(source, faceLines[faces.length], "").error(
      "this facet is cut short. It needs three vertices and endfacet",
    );
  let corners: number[] | undefined;
  for (const line of linesOf(text, source)) {
    const words = line.words();
    const keyword = words[0].toLowerCase();
    if (!KEYWORDS.includes(keyword) && faceLines.length > 0) {
      throw line.error(`expected facet, vertex or the like, but found ${line.quoted}. Is the file cut short?`);
    }
    if (keyword === "facet") {
      if (corners) throw unfinished();
      faceLines.push(line.number);
      corners = [];
    } else if (keyword === "vertex" || keyword === "endfacet") {
      if (!corners) throw line.error(`this ${keyword} is outside any facet`);
      if (keyword === "vertex") {
        corners.push(vertices.push(line.pointIn(words.slice(1))) - 1);
        continue;
      }
      if (corners.length < 3) throw unfinished();
      // The copy has no spare capacity.
      faces.push(corners.slice());
      corners = undefined;
    }
  }
  if (corners) throw unfinished();
  return { source, vertices, faces, placeOf: facePlaces(source, faceLines) };
}

/** Many binary files also begin with "solid", so they are detected by their size, or by bytes that text never has. */
function isBinary(bytes: Uint8Array, view: DataView): boolean {
  if (bytes.length < HEADER_BYTES) return bytes.includes(0) && !isWideText(bytes);
  if (bytes.length === HEADER_BYTES + TRIANGLE_BYTES * view.getUint32(HEADER_BYTES - 4, true)) return true;
  return bytes.subarray(0, HEADER_BYTES).includes(0) && !isWideText(bytes);
}

/** UTF-16 has zero bytes, but never two in a row where a count of triangles would be. */
function isWideText(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, HEADER_BYTES);
  return (
    head.filter((byte) => byte === 0).length > head.length / 3 &&
    head.every((byte, i) => byte !== 0 || head[i + 1] !== 0)
  );
}

/** Either kind of STL. Its normals are ignored, as they are often wrong. */
export function parseStl(bytes: Uint8Array, source: string): Polygons {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return isBinary(bytes, view) ? parseBinary(view, source) : parseAscii(decodeText(bytes, source), source);
}
