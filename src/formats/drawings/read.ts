import { extname } from "node:path";
import type { Drawing } from "../../geometry/outline/drawing.js";
import { outlineSolid } from "../../geometry/outline/solid.js";
import type { Part } from "../../geometry/solids/part.js";
import { DRAWING_FORMATS, type DrawingFormat } from "../../problem/custom/mesh-formats.js";
import { decodeText } from "../text/decode.js";
import { refuseDegrees } from "./degrees.js";
import { parseDxf } from "./dxf/dxf.js";
import { parseSvg } from "./svg/svg.js";
import { parseWkt } from "./wkt.js";

const READERS: Readonly<Record<DrawingFormat, (bytes: Uint8Array, source: string) => Drawing>> = {
  wkt: (bytes, source) => parseWkt(decodeText(bytes, source), source),
  dxf: parseDxf,
  svg: (bytes, source) => parseSvg(decodeText(bytes, source), source),
};

function drawingFormatOf(name: string): DrawingFormat | undefined {
  return DRAWING_FORMATS.find((format) => extname(name).toLowerCase() === `.${format}`);
}

export function isDrawingFile(name: string): boolean {
  return drawingFormatOf(name) !== undefined;
}

export interface OutlineOptions {
  /** Whether the balls stay outside it. */
  readonly obstacle?: boolean;
  /** Whether its coordinates are lengths, even if they look like longitude and latitude. */
  readonly isPlanar?: boolean;
}

/** The area that a drawing encloses. `name` gives its format, so `isDrawingFile` must hold for it. */
export function parseOutline(
  bytes: Uint8Array,
  name: string,
  { obstacle = false, isPlanar = false }: OutlineOptions = {},
): Part {
  const format = drawingFormatOf(name);
  if (!format) throw new Error(`${name} is not a drawing.`);
  const drawing = READERS[format](bytes, name);
  // A map in SVG is projected already.
  if (!isPlanar && format !== "svg") refuseDegrees(drawing);
  return { ...outlineSolid(drawing, obstacle), place: name, unit: drawing.unit, yDown: drawing.yDown };
}
