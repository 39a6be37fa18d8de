import { WebGLRenderer } from "three";
import type { Palette } from "../../src/formats/figure/colors.js";
import { basisOf, cutPlane } from "../../src/formats/figure/look.js";
import { pointAt, type Scene } from "../../src/formats/figure/scene.js";
import { dot, length } from "../../src/problem/vector.js";
import { createUniforms } from "./layers/layer.js";
import { Model } from "./layers/model.js";
import { Orbit } from "./orbit.js";
import type { Camera, State } from "./settings.js";

/** The room around the container, as a factor on its reach. */
const MARGIN = 1.06;

/** More device pixels to a CSS pixel than this cost much and show nothing. */
const FINEST = 2;

/** An offset that puts the cut far outside the scene. */
const NO_CUT = 1e4;

export interface Shot {
  readonly scene: Scene;
  readonly state: State;
  readonly palette: Palette;
}

function reachOf({ container }: Scene): number {
  let reach = 0;
  for (const { vertices } of [container.walls, container.obstacles]) {
    for (let i = 0; i < vertices.length; i += 3) reach = Math.max(reach, length(pointAt(vertices, i)));
  }
  return reach;
}

/** Red, green and blue from 0 to 1. CSS has many notations, and a canvas reads them all. */
function channelsOf(color: string): number[] {
  const context = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  if (!context) return [0.5, 0.5, 0.5];
  context.fillStyle = color;
  context.fillRect(0, 0, 1, 1);
  return [...context.getImageData(0, 0, 1, 1).data].map((value) => value / 255);
}

/** Draws on a canvas, when something has changed and at no other time. */
export class Stage {
  readonly #canvas: HTMLCanvasElement;
  readonly #renderer: WebGLRenderer;
  readonly #orbit: Orbit;
  readonly #uniforms = createUniforms();
  readonly #resizes = new ResizeObserver(() => this.#draw());
  #shot?: Shot;
  #model?: Model;
  #ink = "";
  #frame = 0;

  /** There is none where the browser has no WebGL 2. */
  static open(canvas: HTMLCanvasElement, onMove: (camera: Camera) => void): Stage | undefined {
    const context = canvas.getContext("webgl2", { antialias: true });
    return context ? new Stage(new WebGLRenderer({ canvas, context }), onMove) : undefined;
  }

  private constructor(renderer: WebGLRenderer, onMove: (camera: Camera) => void) {
    this.#renderer = renderer;
    this.#canvas = renderer.domElement;
    this.#orbit = new Orbit(this.#canvas, onMove);
    renderer.sortObjects = false;
    renderer.setClearColor(0, 0);
    this.#resizes.observe(this.#canvas);
    // The style sheet gives the canvas's color a transition, which tells of a new theme however it was set.
    for (const event of ["transitionend", "webglcontextrestored"]) {
      this.#canvas.addEventListener(event, () => this.#schedule());
    }
  }

  show(shot: Shot): void {
    this.#shot = shot;
    this.#orbit.place(shot.state);
    this.#schedule();
  }

  dispose(): void {
    this.#shot = undefined;
    cancelAnimationFrame(this.#frame);
    this.#resizes.disconnect();
    this.#orbit.dispose();
    this.#model?.dispose();
    this.#renderer.dispose();
    // A page may hold only a few contexts, and would else keep this one until it is collected.
    this.#renderer.forceContextLoss();
  }

  #schedule(): void {
    this.#frame ||= requestAnimationFrame(() => this.#draw());
  }

  #draw(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    const { clientWidth, clientHeight } = this.#canvas;
    if (!this.#shot || clientWidth === 0 || clientHeight === 0) return;
    const { scene, state, palette } = this.#shot;
    if (this.#model?.scene !== scene) {
      this.#model?.dispose();
      this.#model = new Model(scene, this.#uniforms);
      this.#uniforms.reach.value = reachOf(scene);
    }
    this.#fit(clientWidth, clientHeight);

    const basis = basisOf(state.view);
    const cut = state.cut && cutPlane(state.cut, scene, basis);
    const [x, y, z] = [basis.right, basis.up, basis.toward].map((axis) => (cut ? dot(cut.normal, axis) : 0));
    this.#uniforms.basis.value.set(...basis.right, ...basis.up, ...basis.toward);
    this.#uniforms.cut.value.set(x, y, z, cut?.offset ?? NO_CUT);
    const ink = getComputedStyle(this.#canvas).color;
    if (ink !== this.#ink) this.#uniforms.ink.value.fromArray(channelsOf(ink));
    this.#ink = ink;

    this.#model.arrange(state, palette, basis, cut);
    this.#renderer.render(this.#model.group, this.#orbit.eye);
    this.#canvas.dataset.drawn = `${scene.facts.n}`;
  }

  #fit(width: number, height: number): void {
    const ratio = Math.min(devicePixelRatio, FINEST);
    const [columns, rows] = [Math.round(width * ratio), Math.round(height * ratio)];
    if (this.#canvas.width !== columns || this.#canvas.height !== rows) this.#renderer.setSize(columns, rows, false);
    const { eye } = this.#orbit;
    const half = (MARGIN * this.#uniforms.reach.value) / Math.min(width, height);
    Object.assign(eye, { left: -half * width, right: half * width, top: half * height, bottom: -half * height });
    eye.updateProjectionMatrix();
    this.#uniforms.point.value = (2 * half) / eye.zoom;
    this.#uniforms.pixel.value = this.#uniforms.point.value / ratio;
  }
}
