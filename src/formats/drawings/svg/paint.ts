// What a shape means for the outline, by how it is painted.

import { rgb } from "d3-color";
import { type Curve, endsOf, line } from "../../../geometry/outline/curve.js";
import { type Figure, PAPER, type Path } from "../../../geometry/outline/drawing.js";
import { compareVectors } from "../../../geometry/vector.js";
import type { Style } from "./styles.js";

const INK = "black";

/** `undefined` if nothing is painted. Colors other than white all mean the same. */
function colorOf(style: Style, property: "fill" | "stroke", usual: string): string | undefined {
  const given = (style[property] ?? usual).toLowerCase();
  const paint = given === "currentcolor" ? (style.color ?? INK) : given;
  const color = rgb(paint);
  if (paint === "none" || color.opacity === 0 || Number.parseFloat(style[`${property}-opacity`] ?? "1") === 0)
    return undefined;
  return color.r >= 255 && color.g >= 255 && color.b >= 255 ? PAPER : INK;
}

function isOpen(curves: readonly Curve[]): boolean {
  return compareVectors(...endsOf(curves)) !== 0;
}

function closed({ curves, place }: Path): Path {
  const [start, end] = endsOf(curves);
  return { curves: [...curves, line(end, start)], place };
}

/** An open line with arrowheads. */
export function isDimension(paths: readonly Path[], style: Style): boolean {
  const hasMarker = [style.marker, style["marker-start"], style["marker-end"]].some((marker) =>
    marker?.startsWith("url("),
  );
  return hasMarker && paths.every(({ curves }) => curves.length === 1 && isOpen(curves));
}

/** `undefined` for a shape that has neither a fill nor a stroke. No path may be empty. */
export function figureOf(paths: readonly Path[], style: Style): Figure | undefined {
  const fill = colorOf(style, "fill", INK);
  const stroke = colorOf(style, "stroke", "none");
  if (stroke && !(stroke === PAPER && fill === PAPER)) return { paths, isStroked: true, fill };
  if (!fill) return undefined;
  return {
    // A fill closes each subpath. But where a file has no styles at all, open paths are the parts of one outline.
    paths: style.fill ? paths.map(closed) : paths,
    isStroked: fill !== PAPER,
    fill,
    isNonzero: style["fill-rule"] !== "evenodd",
  };
}
