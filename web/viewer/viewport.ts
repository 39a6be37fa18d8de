import { boundsOf } from "../../src/geometry/bounds.js";
import { COORDINATE_AXES } from "../../src/geometry/transform.js";
import { type Camera, ROOM_AROUND, reachOf } from "../../src/render/appearance.js";
import { extremesOf } from "../../src/render/balls.js";
import { isFlat } from "../../src/render/scene.js";
import { Annotations, AXES_ROOM } from "./annotations.js";
import { Orbit } from "./orbit.js";
import type { Renderer, Snapshot } from "./renderer.js";
import { SvgRenderer } from "./svg-renderer.js";
import { WebglRenderer } from "./webgl-renderer.js";

/** How far a scene's picture reaches to the sides, and up and down. A 3D one must have room to turn. */
function reachesOf({ scene, state }: Snapshot): number[] {
  const { min, max } = boundsOf(extremesOf(scene, COORDINATE_AXES));
  const halves = max.map((end, axis) => Math.max(end, -min[axis]));
  return isFlat(scene) ? halves : Array(2).fill(state.axes ? Math.hypot(...halves) : reachOf(scene));
}

/** Repaints a canvas whenever its content or its size has changed, and at no other time. */
export class Viewport {
  readonly #canvas: HTMLCanvasElement;
  readonly #renderers: readonly Renderer[];
  readonly #orbit: Orbit;
  readonly #resizes = new ResizeObserver(() => this.#draw());
  #snapshot?: Snapshot;
  #reaches = [1, 1];
  #frame = 0;
  /** What the canvas's size was when it was last painted, or nothing if the snapshot has changed since. */
  #paintedSize?: string;

  constructor(canvas: HTMLCanvasElement, isSolid: boolean, onMove: (camera: Camera) => void) {
    this.#canvas = canvas;
    this.#renderers = [(isSolid && WebglRenderer.open(canvas)) || new SvgRenderer(canvas), new Annotations(canvas)];
    this.#orbit = new Orbit(canvas, isSolid, onMove);
    this.#resizes.observe(canvas);
    // The canvas's color has a CSS transition, so any change of theme fires `transitionend`.
    for (const event of ["transitionend", "webglcontextrestored"]) {
      canvas.addEventListener(event, () => this.#schedule());
    }
  }

  show(snapshot: Snapshot): void {
    const last = this.#snapshot;
    if (snapshot.scene !== last?.scene || snapshot.state.axes !== last.state.axes) this.#reaches = reachesOf(snapshot);
    this.#snapshot = snapshot;
    this.#orbit.place(snapshot.state);
    this.#schedule();
  }

  dispose(): void {
    this.#snapshot = undefined;
    cancelAnimationFrame(this.#frame);
    this.#resizes.disconnect();
    this.#orbit.dispose();
    for (const renderer of this.#renderers) renderer.dispose();
  }

  #schedule(): void {
    this.#paintedSize = undefined;
    this.#frame ||= requestAnimationFrame(() => this.#draw());
  }

  #draw(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    // The observer reports the first size too, just after the first frame has been painted at that size.
    const size = `${width},${height}`;
    if (!this.#snapshot || width === 0 || height === 0 || size === this.#paintedSize) return;
    this.#paintedSize = size;

    const { eye } = this.#orbit;
    const room = this.#snapshot.state.axes ? AXES_ROOM : [0, 0];
    const half =
      ROOM_AROUND *
      Math.max(...[width, height].map((side, i) => this.#reaches[i] / Math.max(side / 2, side - 2 * room[i])));
    Object.assign(eye, { left: -half * width, right: half * width, top: half * height, bottom: -half * height });
    eye.updateProjectionMatrix();
    for (const renderer of this.#renderers) renderer.paint(this.#snapshot, eye, this.#reaches[0]);
    this.#canvas.dataset.drawn = `${this.#snapshot.scene.facts.n}`;
  }
}
