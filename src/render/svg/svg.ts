// SVG 1.1 with circles, paths, gradients and clips only, all of which stay vectors in a PDF.

import { boundsOf } from "../../geometry/bounds.js";
import { COORDINATE_AXES } from "../../geometry/transform.js";
import type { Appearance } from "../appearance.js";
import { extremesOf } from "../balls.js";
import { periodicNoteOf, slabNoteOf, summaryOf, titleOf } from "../caption.js";
import { paletteOf } from "../colors.js";
import { escaped } from "../markup.js";
import { rodKeysOf } from "../rods.js";
import { isFlat, type Scene } from "../scene.js";
import { type Axes, axesOn } from "./axes.js";
import { BallPainter } from "./balls.js";
import { flatElements } from "./flat.js";
import { labelElements } from "./labels.js";
import { Legend, noteElements, sizeOfNotes } from "./legend.js";
import { type Page, pageOf } from "./page.js";
import { solidElements } from "./solid.js";

/** The container and the balls, without any text. */
export function pictureOf(
  scene: Scene,
  appearance: Appearance,
  page: Page,
  painter = new BallPainter(isFlat(scene)),
): string[] {
  const draw = isFlat(scene) ? flatElements : solidElements;
  const elements = draw(scene, appearance, page, paletteOf(scene, appearance.color), painter);
  return ["<defs>", ...painter.definitions(), "</defs>", ...elements];
}

/** Axes around the container and the balls. */
export function axesOf(scene: Scene, page: Page): Axes {
  return axesOn(page, boundsOf(extremesOf(scene, COORDINATE_AXES)), scene.frame, scene.facts.unit);
}

function clipped(elements: readonly string[], { width, height }: Page): string[] {
  const id = `page-${width}-${height}`;
  const clip = `<clipPath id="${id}"><rect width="${width}" height="${height}"/></clipPath>`;
  return [clip, `<g clip-path="url(#${id})">`, ...elements, "</g>"];
}

/** `side` is the picture's longer side. Text keeps its size, whatever that is. */
export function writeSvg(scene: Scene, appearance: Appearance, hasLegend = true, side?: number): string {
  const page = pageOf(scene, appearance, side);
  const palette = paletteOf(scene, appearance.color);
  const axes = appearance.axes ? axesOf(scene, page) : undefined;
  const { left, top, right, bottom } = axes?.extent ?? { left: 0, top: 0, right: page.width, bottom: page.height };

  const legend = new Legend(hasLegend ? palette : undefined, hasLegend ? rodKeysOf(scene, appearance) : []);
  const notes = [slabNoteOf(scene), hasLegend && periodicNoteOf(scene)].filter((note) => typeof note === "string");
  const above = Math.max(bottom - top, legend.height);
  const width = Math.max(right - left + legend.width, sizeOfNotes(notes).width);
  const height = above + sizeOfNotes(notes).height;

  const painter = new BallPainter(isFlat(scene));
  const keys = legend.elements(painter, right, top + Math.round((above - legend.height) / 2));
  const picture = pictureOf(scene, appearance, page, painter);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" version="1.1" width="${width}" height="${height}" viewBox="${left} ${top} ${width} ${height}">`,
    `<title>${escaped(titleOf(scene.facts))}</title>`,
    `<desc>${escaped(summaryOf(scene.facts))}</desc>`,
    ...(page.isCropped ? clipped(picture, page) : picture),
    ...(axes?.elements ?? []),
    ...(appearance.labels ? labelElements(scene, appearance, page, palette) : []),
    ...keys,
    ...noteElements(notes, left, top + above),
    "</svg>\n",
  ].join("\n");
}
