// The entry of the thread in which `Renderings` does the work that may take long.

import { sceneOf } from "../../render/build-scene.js";
import type { Scene } from "../../render/scene.js";
import { pointGroup } from "../../symmetry/point-group.js";
import type { WholePacking } from "./renderings.js";

export function scene({ problem, packing }: WholePacking): Scene {
  return sceneOf(problem, packing);
}

export function symmetry({ problem, packing }: WholePacking): string | null {
  return pointGroup(problem, packing);
}
