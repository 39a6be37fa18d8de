// The entry of the thread in which `Renderings` makes the scenes that take long.

import type { Scene } from "../../formats/figure/scene.js";
import { sceneOf } from "../scene.js";
import type { WholePacking } from "./renderings.js";

export default function runTask({ problem, packing }: WholePacking): Scene {
  return sceneOf(problem, packing);
}
