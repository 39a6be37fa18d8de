// The picture of a packing in the plane.

import { groups, median } from "d3-array";
import { Space } from "../../geometry/space.js";
import { add, scale, type Vector } from "../../geometry/vector.js";
import { type Appearance, halfWidthOf } from "../appearance.js";
import { ballAt, directionsOf } from "../balls.js";
import { type Curve, inSteps, type Loop } from "../boundary/curves.js";
import { hexOf, type Palette } from "../colors.js";
import { rodsOf } from "../rods.js";
import { pointAt, type Scene } from "../scene.js";
import { type BallPainter, RIM_COLOR } from "./balls.js";
import { LINE, WALL } from "./container.js";
import type { Page } from "./page.js";
import { formatSteps, pathOf, STEPS } from "./path.js";
import { group } from "./text.js";

/** The widths of a disc's rim and of a contact: a share of a typical radius, and the most in the SVG's units. */
const RIM = { share: 0.05, most: 0.7 };
const CONTACT = { share: 0.09, most: 1.8 };

/** With labels, a contact starts this share of the radius from the center. */
const LABEL_ROOM = 0.62;

/** The `d` of a path along curves that follow each other. `place` must turn y over, unless it points down already. */
export function curvePath(
  curves: readonly Curve[],
  place: (point: Vector) => string,
  size: (length: number) => string,
  yDown = false,
): string {
  // The center of a half circle would be lost in the rounding of its ends.
  const steps = curves
    .flatMap((curve) => inSteps(curve, Math.PI / 2))
    .map(
      ({ to, arc }) => (arc ? `A${arc.radii.map(size).join(" ")} 0 0 ${+(arc.sweep < 0 !== yDown)} ` : "L") + place(to),
    );
  return `M${place(curves[0].from)}${steps.join("")}`;
}

export function flatElements(
  scene: Scene,
  { walls, contacts, labels }: Appearance,
  page: Page,
  { swatches, swatchOf }: Palette,
  painter: BallPainter,
): string[] {
  const { loops = [], periodic } = scene.container;
  const along = (curves: Loop): string =>
    curvePath(
      curves,
      (point) => page.project(point).map(formatSteps).join(" "),
      (length) => formatSteps(Math.round(length * page.scale)),
      scene.facts.yDown,
    );
  const region = loops.map((loop) => `${along(loop)}Z`).join("");
  const sides = groups(loops.flat(), ({ isOpen }) => isOpen).map(([isOpen, curves]) => {
    const path = periodic ? curves.map((curve) => along([curve])).join("") : region;
    return `<path ${LINE} stroke-width="1.2"${isOpen ? ' stroke-dasharray="7 5"' : ""} d="${path}"/>`;
  });

  const balls = scene.contactCounts.map((_, ball) => ballAt(scene, ball));
  const directions = directionsOf(scene, scene.shapes?.level ?? 0);
  const disc = (ball: number, center = balls[ball].center): string[] => {
    const { radius } = balls[ball];
    const rim = scene.shapes?.reaches[ball].map((reach, i) =>
      page.project(add(center, scale(directions[i], reach * radius))),
    );
    const shape = {
      middle: page.project(center),
      radius: Math.max(1, radius * page.scale),
      loops: rim && [[...rim, rim[0]]],
    };
    return page.has(shape.middle, 2 * shape.radius) ? painter.paint(shape, swatches[swatchOf[ball]]) : [];
  };
  const typical = (Number(median(balls, ({ radius }) => radius)) * page.scale) / STEPS;
  const widthOf = ({ share, most }: typeof RIM): string =>
    `stroke-width="${Number(Math.min(most, share * typical).toPrecision(2))}"`;
  const rim = `stroke="${RIM_COLOR}" stroke-opacity="0.6" ${widthOf(RIM)}`;

  const periods = [0, 1, 2].map((axis) => (periodic?.axes.includes(axis) ? 2 * halfWidthOf(scene, axis) : 0));
  const cell = new Space({ periods: pointAt(periods, 0) });
  const images = balls.flatMap(({ center, radius }, ball) =>
    cell
      .shiftsNearCell(center, radius)
      .filter((shift) => shift.some(Boolean))
      .flatMap((shift) => disc(ball, add(center, cell.translation(shift)))),
  );
  const clip = `cell-${region.replace(/[^\d]+/g, "-").slice(0, 60)}`;

  const rods = contacts ? rodsOf(scene, labels ? LABEL_ROOM : 0) : [];
  const lines = groups(rods, ({ color }) => hexOf(color)).map(
    ([color, own]) =>
      `<path stroke="${color}" d="${pathOf(own.map(({ ends }) => ends.map((end) => page.project(end))))}"/>`,
  );
  return [
    ...group("container-behind", walls ? [`<path ${WALL} fill-rule="evenodd" d="${region}"/>`] : []),
    ...(periodic
      ? [
          `<clipPath id="${clip}"><path d="${region}"/></clipPath>`,
          ...group("periodic-images", images, rim, `opacity="0.4" clip-path="url(#${clip})"`),
        ]
      : []),
    ...group(
      "balls",
      balls.flatMap((_, ball) => disc(ball)),
      rim,
    ),
    ...group("contacts", lines, `fill="none" stroke-linecap="round" ${widthOf(CONTACT)}`),
    ...group("container-in-front", walls ? sides : []),
  ];
}
