import { type Bounds, boundsOf, magnitudeOf, sidesOf } from "../../geometry/bounds.js";
import { lengthUnitOf } from "../../geometry/length-units.js";
import { ORIGIN, type Vector } from "../../geometry/vector.js";
import { type Appearance, basisOf, planViewOf } from "../appearance.js";
import type { Ball } from "../balls.js";
import { frameOf } from "../boundary/boundary.js";
import { ovalOf } from "../boundary/curves.js";
import { summaryOf, titleOf } from "../caption.js";
import { escaped } from "../markup.js";
import { type Facts, inFrame } from "../scene.js";
import { axesOn } from "../svg/axes.js";
import { curvePath } from "../svg/flat.js";
import { labelSize } from "../svg/labels.js";
import { MARGIN, Page, windowOf } from "../svg/page.js";
import { STEPS } from "../svg/path.js";
import { centeredText, group, textGroup } from "../svg/text.js";
import { LAYERS, type Plan } from "./plan.js";

/** Programs draw SVG in single precision. So a container that is this many sizes from the origin is moved to it. */
const FAR = 10;

/** The width of a line, as a share of the container's size, and at most of the smallest radius. */
const LINE = { ofSize: 1e-3, ofRadius: 0.06 };

/** A browser fits the plan to its window. Printers and other programs ignore this rule, and keep the scale. */
const FIT_TO_SCREEN = "<style>@media screen { :root { width: 100vw; height: 100vh } }</style>";

/** Hides the rounding of a sum or a product. */
const tidy = (value: number): number => Number(value.toPrecision(15));

const asLayer = (name: string): string => `inkscape:groupmode="layer" inkscape:label="${name}"`;

/** A disc that touches a wall may pass it by this share of its radius, from rounding. */
const TOUCHING = 1e-6;

/** The container's bounds, and the discs that cross its walls or its periodic sides. */
function pageBounds({ min, max }: Bounds, discs: readonly Ball[]): Bounds {
  const corners = discs.flatMap(({ center: [x, y], radius }): Vector[] => {
    const room = Math.min(x - min[0], y - min[1], max[0] - x, max[1] - y);
    return room < radius * (1 - TOUCHING)
      ? [
          [x - radius, y - radius, 0],
          [x + radius, y + radius, 0],
        ]
      : [];
  });
  return boundsOf([min, max, ...corners]);
}

/** One unit of the SVG is one of the container's. y points down in SVG, so it is negated unless it does so already. */
export function writePlanSvg({ container, loops, discs }: Plan, facts: Facts, appearance: Appearance): string {
  const { yDown } = container;
  const bounds = pageBounds(container.bounds, discs);
  const size = Math.max(...sidesOf(bounds));
  const origin = magnitudeOf(bounds) > FAR * size ? bounds.min : ORIGIN;
  const placeOf = ([x, y]: Vector): number[] => [x - origin[0], yDown ? y - origin[1] : origin[1] - y];
  const circle = (center: Vector, radius: number): string => {
    const [x, y] = placeOf(center);
    return `<circle cx="${x}" cy="${y}" r="${radius}"/>`;
  };
  const outline = loops.map((loop) => {
    const oval = ovalOf(loop);
    if (oval && oval.radii[0] === oval.radii[1]) return circle(oval.center, oval.radii[0]);
    return `<path d="${curvePath(loop, (point) => placeOf(point).join(" "), String, yDown)}Z"/>`;
  });
  const labels = (appearance.labels ? discs : []).map(({ center, radius }, ball) => {
    // Browsers have a least size of font, so each label is drawn at one size and then scaled.
    const factor = Number((labelSize(String(ball + 1), radius) / 20).toPrecision(3));
    return centeredText(
      String(ball + 1),
      0,
      0,
      20,
      ` transform="translate(${placeOf(center).join(" ")}) scale(${factor})"`,
    );
  });

  const frame = frameOf(container);
  const box = { min: inFrame(frame, bounds.min), max: inFrame(frame, bounds.max) };
  const basis = basisOf(planViewOf(container));
  const page = new Page(basis, windowOf([box.min, box.max], basis));
  const axes = appearance.axes ? axesOn(page, box, frame, facts.unit) : undefined;
  const step = (frame.unit * STEPS) / page.scale;
  const corner = placeOf([bounds.min[0], (yDown ? bounds.min : bounds.max)[1], 0]);
  const [left, top] = corner.map((value) => value - MARGIN * step);
  const { extent } = axes ?? {};
  const viewBox = (
    extent
      ? [
          left + step * extent.left,
          top + step * extent.top,
          step * (extent.right - extent.left),
          step * (extent.bottom - extent.top),
        ]
      : [...corner, ...sidesOf(bounds).slice(0, 2)]
  ).map(tidy);

  const { name: unit = "mm", millimeters = 1 } = lengthUnitOf(facts.unit) ?? {};
  const [width, height] = viewBox.slice(2).map((length) => `${tidy(length * millimeters)}mm`);
  const line = `stroke-width="${Number(Math.min(LINE.ofSize * size, LINE.ofRadius * discs[0].radius).toPrecision(2))}"`;
  const moved = origin === ORIGIN ? "" : ` Its origin is at x = ${origin[0]}, y = ${origin[1]}.`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" version="1.1" width="${width}" height="${height}" viewBox="${viewBox.join(" ")}">`,
    `<title>${escaped(titleOf(facts))}</title>`,
    `<desc>${escaped(`${summaryOf(facts)}. One unit is 1 ${unit}.${moved}`)}</desc>`,
    FIT_TO_SCREEN,
    ...group(LAYERS.outline, outline, asLayer(LAYERS.outline), `fill="none" stroke="#0000ff" ${line}`),
    ...group(
      LAYERS.discs,
      discs.map(({ center, radius }) => circle(center, radius)),
      asLayer(LAYERS.discs),
      `fill="none" stroke="#ff0000" ${line}`,
    ),
    ...(appearance.labels
      ? textGroup(LAYERS.labels, labels, `${asLayer(LAYERS.labels)} font-size="20" text-anchor="middle"`)
      : []),
    ...(axes
      ? group("scale", axes.elements, asLayer("axes"), `transform="translate(${left} ${top}) scale(${step})"`)
      : []),
    "</svg>\n",
  ].join("\n");
}
