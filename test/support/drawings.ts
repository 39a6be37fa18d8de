import { parseOutline } from "../../src/formats/drawings/read.js";
import { PLANE } from "../../src/geometry/solids/figures.js";
import { wallDistance } from "../../src/geometry/wall-distance.js";
import { composeContainer } from "../../src/problem/custom/compose.js";

/** The container that a drawing gives. The name says its format. */
export function outlined(name: string, content: string | Uint8Array, options = {}) {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  return composeContainer([parseOutline(bytes, name, options)], name, PLANE);
}

/** The distance to the outline: positive inside. */
export const depthIn = ({ walls }, x: number, y: number) => wallDistance(walls[0], [x, y, 0]);

/** The lines of a DXF item, from its type and then codes and values in turn. */
export const item = (type: string, ...groups: (string | number)[]) => `${[0, type, ...groups].join("\n")}\n`;

export const section = (name: string, ...items: string[]) => item("SECTION", 2, name) + items.join("") + item("ENDSEC");

export const dxf = (entities: string[], ...sections: string[]) =>
  sections.join("") + section("ENTITIES", ...entities) + item("EOF");

export const dxfLine = (x1, y1, x2, y2, ...more) => item("LINE", ...more, 10, x1, 20, y1, 11, x2, 21, y2);
export const dxfCircle = (x, y, r, ...more) => item("CIRCLE", ...more, 10, x, 20, y, 40, r);
export const dxfArc = (x, y, r, start, end, ...more) => item("ARC", ...more, 10, x, 20, y, 40, r, 50, start, 51, end);

/** A closed polyline. Each corner is x, y and perhaps a bulge. */
export const dxfLoop = (corners: number[][], ...more) =>
  item("LWPOLYLINE", ...more, 90, corners.length, 70, 1, ...corners.flatMap(([x, y, b = 0]) => [10, x, 20, y, 42, b]));

export const rectangleCorners = (left: number, bottom: number, right: number, top: number) => [
  [left, bottom],
  [right, bottom],
  [right, top],
  [left, top],
];

export const svg = (content: string, attributes = "") =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${attributes}>\n${content}\n</svg>\n`;
