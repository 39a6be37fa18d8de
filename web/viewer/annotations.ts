import type { OrthographicCamera } from "three";
import { basisOf } from "../../src/render/appearance.js";
import { labelElements } from "../../src/render/svg/labels.js";
import { MARGIN, Page, windowAround } from "../../src/render/svg/page.js";
import { axesOf } from "../../src/render/svg/svg.js";
import { svgElement } from "./element.js";
import type { Renderer, Snapshot } from "./renderer.js";

/** The pixels that the axes' text needs beside the picture, and above and below it. */
export const AXES_ROOM = [84, 42] as const;

/** A smaller number cannot be read, in pixels. It appears when the picture is zoomed. */
const LEAST_LABEL = 7;

/** The axes and the balls' numbers, over the canvas. Their text keeps its size at every zoom. */
export class Annotations implements Renderer {
  #drawn?: Element;

  constructor(private readonly canvas: HTMLCanvasElement) {}

  paint({ scene, state, palette }: Snapshot, { right, zoom }: OrthographicCamera): void {
    this.dispose();
    if (!state.axes && !state.labels) return;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const basis = basisOf(state.view);
    /** Draws on a page that leaves some pixels free at the sides of the canvas, and at its top and bottom. */
    const inset = ([x, y]: readonly number[], draw: (page: Page) => readonly string[]): string[] => {
      const sides = [width - 2 * x, height - 2 * y].map((side) => Math.max(1, side));
      const [across, upward] = sides.map((side) => (side * right) / zoom / width);
      const page = new Page(basis, windowAround(state.focus, basis, across, upward), true, Math.max(...sides));
      return [`<g transform="translate(${x - MARGIN} ${y - MARGIN})">`, ...draw(page), "</g>"];
    };
    this.#drawn = svgElement("viewer-annotations", [
      ...(state.labels ? inset([0, 0], (page) => labelElements(scene, state, page, palette, LEAST_LABEL)) : []),
      ...(state.axes ? inset(AXES_ROOM, (page) => axesOf(scene, page).elements) : []),
    ]);
    this.canvas.after(this.#drawn);
  }

  dispose(): void {
    this.#drawn?.remove();
  }
}
