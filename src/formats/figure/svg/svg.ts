// SVG 1.1 with circles, paths, gradients and clips only, all of which stay vectors in a PDF.

import { summaryOf, titleOf } from "../caption.js";
import { paletteOf } from "../colors.js";
import { basisOf, cutPlane, type Look } from "../look.js";
import { escaped } from "../markup.js";
import type { Scene } from "../scene.js";
import { BallPainter } from "./balls.js";
import { type Body, bodyOf } from "./body.js";
import { ContainerDrawing } from "./container.js";
import { Cover } from "./cover.js";
import { LEGEND_WIDTH, legendElements, legendHeight } from "./legend.js";
import { Page } from "./page.js";

/** Up to this many, hidden balls are kept too, so that someone who edits the figure can uncover them. */
const MOST_KEPT = 1000;

/** The deepest balls lose this share of their light, in so many steps. Each step of each color costs a gradient. */
const DEEPEST_SHADE = 0.27;
const SHADES = 6;

/** How much light a ball loses by lying deep among these, which are in order from the nearest. */
function shading(bodies: readonly Body[], page: Page): (body: Body) => number {
  const nearest = bodies[0]?.depth;
  // A few balls at nearly one depth are lit alike.
  const range = Math.max(nearest - (bodies.at(-1)?.depth ?? 0), (4 * bodies[0]?.radius) / page.scale);
  return ({ depth }) => (DEEPEST_SHADE * Math.round((SHADES * (nearest - depth)) / range)) / SHADES;
}

function group(id: string, elements: readonly string[]): string[] {
  return [`<g id="${id}">`, ...elements, "</g>"];
}

export function writeSvg(scene: Scene, look: Look, hasLegend: boolean): string {
  const page = new Page(scene.container, basisOf(look.view));
  const cut = look.cut && cutPlane(look.cut, scene, page.basis);
  const bodies = scene.contactCounts
    .flatMap((_, ball) => bodyOf(scene, ball, page, cut) ?? [])
    .sort((a, b) => b.depth - a.depth);
  const cover = new Cover(page);
  const inSight = new Set(bodies.filter((body) => cover.addBehind(body)));

  const container = new ContainerDrawing(scene.container, page);
  const palette = paletteOf(scene, look.color);
  const painter = new BallPainter();
  const shadeOf = shading(bodies, page);
  const balls = (bodies.length <= MOST_KEPT ? bodies : [...inSight])
    .toReversed()
    .flatMap((body) => [
      ...painter.paint(body, palette.swatches[palette.swatchOf[body.ball]], shadeOf(body)),
      ...(inSight.has(body) ? container.veil(body) : []),
    ]);

  const showsLegend = hasLegend && palette.title !== undefined;
  const width = page.width + (showsLegend ? LEGEND_WIDTH : 0);
  const height = Math.max(page.height, showsLegend ? legendHeight(palette) : 0);
  const legend = showsLegend
    ? legendElements(palette, painter, page.width, Math.round((height - legendHeight(palette)) / 2))
    : [];
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" version="1.1" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<title>${escaped(titleOf(scene.facts))}</title>`,
    `<desc>${escaped(summaryOf(scene.facts))}</desc>`,
    "<defs>",
    ...painter.definitions(),
    "</defs>",
    ...group("container-behind", container.behind()),
    ...group("balls", balls),
    ...group("container-in-front", container.before(cover)),
    ...legend,
    "</svg>\n",
  ].join("\n");
}
