// Packings whose pictures are known.

import { loadProblems } from "../../src/formats/problem-spec.js";
import type { ProblemSpec } from "../../src/options/options.js";
import { sceneOf } from "../../src/render/build-scene.js";

export function sceneWith(spec: ProblemSpec, centers: readonly (readonly number[])[]) {
  return sceneOf(loadProblems(spec)[0], { centers: Float64Array.from(centers.flat()) });
}

/** The centers of k × k × k balls that fill the unit cube in rows. */
export function rows(k: number) {
  const places = Array.from({ length: k }, (_, i) => (i + 0.5) / k - 0.5);
  return places.flatMap((x) => places.flatMap((y) => places.map((z) => [x, y, z])));
}

/** Two balls of radius 1/2 that span the unit sphere along z, and a loose one of radius 1/4 beside them on the y axis. */
export function pairAndRattler() {
  return sceneWith({ container: "sphere", sizes: "1,2,2" }, [
    [0, 0.7, 0],
    [0, 0, -0.5],
    [0, 0, 0.5],
  ]);
}

/** A name that would run a script, or end an element, if it were taken for markup. */
export const MARKUP = `</title></script><!--<img src=x onerror=alert(1)>&"'.off`;

export function named(scene: ReturnType<typeof sceneWith>, text: string) {
  return { ...scene, facts: { ...scene.facts, container: text, speed: text } };
}
