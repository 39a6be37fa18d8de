// The number of each ball, on a part of it that is in sight.

import { scale, subtract } from "../../geometry/vector.js";
import { type Appearance, cutPlane } from "../appearance.js";
import { ballAt } from "../balls.js";
import { beyond } from "../boundary/face.js";
import type { Palette, Swatch } from "../colors.js";
import { SHRINK_FACTOR } from "../rods.js";
import { isFlat, type Scene } from "../scene.js";
import { DepthBuffer } from "./depth-buffer.js";
import type { Page } from "./page.js";
import { type PagePoint, STEPS } from "./path.js";
import type { Silhouette } from "./silhouette.js";
import { centeredText, textGroup, widthOf } from "./text.js";

/** In the SVG's units. */
const LARGEST_SIZE = 14;

/** Where a label is tried, in radii from the middle of its ball. The first is not used if the ball has a mark there. */
const PLACES: readonly PagePoint[] = [
  [0, 0],
  ...[0.55, 0.72].flatMap((reach) =>
    [0, 4, 1, 7, 3, 5, 2, 6].map((step): PagePoint => {
      const angle = (Math.PI * step) / 4;
      return [reach * Math.sin(angle), reach * Math.cos(angle)];
    }),
  ),
];

/** The size of font at which a number fills most of a circle. */
export function labelSize(text: string, radius: number): number {
  return Math.min(0.9 * radius, (1.4 * radius) / widthOf(text, 1));
}

/** Shading makes a ball darker than a disc of its color. */
function inkOn({ color: [red, green, blue] }: Swatch, scene: Scene): string {
  return 0.3 * red + 0.59 * green + 0.11 * blue > (isFlat(scene) ? 135 : 155) ? "#101828" : "#fff";
}

/** From the nearest to the farthest. A ball whose center is cut away counts as its section. */
function discsOf(scene: Scene, { cut, contacts }: Appearance, page: Page): (Silhouette & { ball: number })[] {
  const plane = cut && cutPlane(cut, scene, page.basis);
  const discs = scene.contactCounts.flatMap((_, ball) => {
    const { center, radius } = ballAt(scene, ball);
    const whole = contacts && !isFlat(scene) ? SHRINK_FACTOR * radius : radius;
    const height = plane ? Math.max(0, beyond(plane, center)) : 0;
    if (height >= whole) return [];
    const middle = plane ? subtract(center, scale(plane.normal, height)) : center;
    const disc = { middle: page.project(middle), radius: Math.sqrt(whole * whole - height * height) * page.scale };
    return page.has(disc.middle, disc.radius) ? { ...disc, ball, depth: Math.fround(page.depthOf(center)) } : [];
  });
  return discs.sort((a, b) => b.depth - a.depth);
}

/** Balls are numbered from 1, in the order of their centers. A label below `leastSize` is left out. */
export function labelElements(
  scene: Scene,
  appearance: Appearance,
  page: Page,
  { swatches, swatchOf }: Palette,
  leastSize = 0,
): string[] {
  const depthBuffer = new DepthBuffer(page, STEPS);
  const labels = discsOf(scene, appearance, page).flatMap((disc) => {
    if (!isFlat(scene)) depthBuffer.addBehind(disc);
    const { ball, middle, radius, depth } = disc;
    const [text, swatch] = [String(scene.numbers?.[ball] ?? ball + 1), swatches[swatchOf[ball]]];
    const full = Math.min(LARGEST_SIZE * STEPS, labelSize(text, radius));
    for (const [dx, dy] of PLACES.slice(swatch.mark ? 1 : 0)) {
      const size = Math.min(full, labelSize(text, radius * (1 - 0.7 * Math.hypot(dx, dy))));
      const [x, y] = [middle[0] + dx * radius, middle[1] + dy * radius];
      const corners = [-0.5, 0.5].flatMap((across) =>
        [-0.4, 0.4].map((up): PagePoint => [x + across * widthOf(text, size), y + up * size]),
      );
      if (size < leastSize * STEPS || corners.some((at) => !page.has(at) || depthBuffer.hides(at, depth))) continue;
      const look = ` font-size="${Number((size / STEPS).toPrecision(3))}" fill="${inkOn(swatch, scene)}"`;
      return { ball, element: centeredText(text, x / STEPS, y / STEPS, size / STEPS, look) };
    }
    return [];
  });
  const elements = labels.sort((a, b) => a.ball - b.ball).map(({ element }) => element);
  return textGroup("labels", elements, 'text-anchor="middle"');
}
