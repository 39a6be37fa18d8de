import type { OrthographicCamera } from "three";
import type { Appearance } from "../../src/render/appearance.js";
import type { Palette } from "../../src/render/colors.js";
import type { Scene } from "../../src/render/scene.js";

/** Everything that one frame shows. */
export interface Snapshot {
  readonly scene: Scene;
  readonly state: Appearance;
  readonly palette: Palette;
}

/** Draws a snapshot on or behind the viewer's canvas. */
export interface Renderer {
  /** The camera `eye` is positioned, and has the canvas's aspect ratio. `reach` is the scene's `reachOf`. */
  paint(snapshot: Snapshot, eye: OrthographicCamera, reach: number): void;
  dispose(): void;
}
