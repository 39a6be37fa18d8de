import { Group } from "three";
import type { Appearance, Basis } from "../../../src/render/appearance.js";
import type { Plane } from "../../../src/render/boundary/face.js";
import type { Palette } from "../../../src/render/colors.js";
import { outlineOf } from "../../../src/render/outline.js";
import { SHRINK_FACTOR } from "../../../src/render/rods.js";
import type { Scene } from "../../../src/render/scene.js";
import { listSpheres, paintBalls, shapeLayer, sphereLayer } from "./balls.js";
import { disposeLayer, type Layer, type Uniforms } from "./layer.js";
import { contactLayer, outlineLayer } from "./lines.js";
import { visibleSpheres } from "./occlusion.js";
import { farWalls, nearWalls, obstacleLayer } from "./walls.js";

/** A scene's layers, and what the GPU holds for them. */
export class Model {
  readonly scene: Scene;
  readonly group = new Group();
  readonly #uniforms: Uniforms;
  readonly #balls: Layer;
  readonly #farWalls: Layer;
  readonly #nearSurfaces: Layer[];
  #contacts?: Layer;
  #outline?: Layer;
  #palette?: Palette;

  constructor(scene: Scene, uniforms: Uniforms) {
    const { walls, obstacles } = scene.container;
    this.scene = scene;
    this.#uniforms = uniforms;
    this.#balls = scene.shapes ? shapeLayer(scene, uniforms) : sphereLayer(scene, uniforms);
    this.#farWalls = farWalls(walls, uniforms);
    this.#nearSurfaces = [nearWalls(walls, uniforms)];
    // Even an empty layer has its shaders compiled.
    if (obstacles.triangles.length > 0) this.#nearSurfaces.unshift(obstacleLayer(obstacles, uniforms));
  }

  /** Fills the group with what is to be drawn, in the order of drawing. */
  arrange(state: Appearance, palette: Palette, basis: Basis, cut?: Plane): void {
    if (palette !== this.#palette) paintBalls(this.#balls, palette);
    this.#palette = palette;
    const shrink = state.contacts ? SHRINK_FACTOR : 1;
    const blur = this.#uniforms.pixel.value / 2;
    this.#uniforms.shrink.value = shrink;
    if (!this.scene.shapes) listSpheres(this.#balls, visibleSpheres(this.scene, { basis, cut, shrink, blur }));

    const layers = [this.#balls];
    if (state.contacts) {
      this.#contacts ??= contactLayer(this.scene, this.#uniforms);
      layers.unshift(this.#contacts);
    }
    if (state.walls) {
      layers.unshift(this.#farWalls);
      layers.push(...this.#nearSurfaces, this.#outlineFor(basis));
    }
    this.group.clear().add(...layers);
  }

  dispose(): void {
    for (const layer of [this.#balls, this.#farWalls, ...this.#nearSurfaces, this.#contacts, this.#outline]) {
      if (layer) disposeLayer(layer);
    }
  }

  /** A silhouette moves with the eye. The material is reused, since a new one would be compiled again. */
  #outlineFor({ toward }: Basis): Layer {
    const fresh = outlineLayer(outlineOf(this.scene.container, toward), this.#uniforms);
    this.#outline?.geometry.dispose();
    this.#outline ??= fresh;
    this.#outline.geometry = fresh.geometry;
    return this.#outline;
  }
}
