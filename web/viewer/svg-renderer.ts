import type { OrthographicCamera } from "three";
import { DEFAULT_CAMERA, settingsOf } from "../../src/render/appearance.js";
import type { Scene } from "../../src/render/scene.js";
import { type Page, pageOf } from "../../src/render/svg/page.js";
import { STEPS } from "../../src/render/svg/path.js";
import { pictureOf } from "../../src/render/svg/svg.js";
import { svgElement } from "./element.js";
import type { Renderer, Snapshot } from "./renderer.js";

/** For the plane, and for a browser without WebGL. It draws the SVG figure behind the canvas, which stays transparent. */
export class SvgRenderer implements Renderer {
  readonly #canvas: HTMLCanvasElement;
  #drawn?: { scene: Scene; settings: string; page: Page; picture: Element };

  constructor(canvas: HTMLCanvasElement) {
    this.#canvas = canvas;
  }

  paint({ scene, state }: Snapshot, { right, top, zoom }: OrthographicCamera): void {
    // Zooming and moving change only the part of the picture that is shown.
    const whole = { ...state, ...DEFAULT_CAMERA, view: state.view };
    const settings = JSON.stringify(settingsOf(whole, scene.facts));
    if (this.#drawn?.scene !== scene || this.#drawn.settings !== settings) {
      this.dispose();
      const page = pageOf(scene, whole);
      this.#drawn = { scene, settings, page, picture: svgElement("viewer-picture", pictureOf(scene, whole, page)) };
      this.#canvas.parentElement?.prepend(this.#drawn.picture);
    }
    const { page, picture } = this.#drawn;
    const [x, y] = page.project(state.focus);
    const [across, upward] = [right, top].map((half) => (half * page.scale) / zoom);
    const box = [x - across, y - upward, 2 * across, 2 * upward];
    picture.setAttribute("viewBox", box.map((steps) => steps / STEPS).join(" "));
  }

  dispose(): void {
    this.#drawn?.picture.remove();
  }
}
