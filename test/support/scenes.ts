// Packings whose pictures are known.

import { loadProblems } from "../../src/formats/problem-spec.js";
import type { Container } from "../../src/geometry/container.js";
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

/** Two discs of radius 1/2 that span the unit circle along x, and a loose one of radius 1/4 above them. */
export function discsAndRattler() {
  return sceneWith({ container: "circle", sizes: "1,2,2" }, [
    [0, 0.7, 0],
    [-0.5, 0, 0],
    [0.5, 0, 0],
  ]);
}

/** A plate of 100 × 60 whose top right corner has the radius 20, with a hole of radius 10 around (30, 40). */
export function plate(unit?: string, [x, y] = [0, 0]): Container {
  const rim = [x, y, 0, x + 100, y, 0, x + 100, y + 40, Math.SQRT2 - 1, x + 80, y + 60, 0, x, y + 60, 0];
  return {
    key: "custom:0",
    dimension: 2,
    unit,
    walls: [{ kind: "outline", loops: [rim, [x + 40, y + 40, -1, x + 20, y + 40, -1]] }],
    bounds: { min: [x, y, 0], max: [x + 100, y + 60, 0] },
    volume: 5600,
  };
}

/** Discs of one radius, as `fit` and `fill` give them to be drawn. */
export function discsIn(container: Container, radius: number, centers: readonly (readonly number[])[]) {
  return {
    container,
    centers: Float64Array.from(centers.flatMap(([x, y]) => [x, y, 0])),
    radii: new Float64Array(centers.length).fill(radius),
    facts: { density: 0, contacts: 0, wallContacts: 0, loose: centers.length },
    contactTolerance: 1e-6,
  };
}

/** A name that would run a script, or end an element, if it were taken for markup. */
export const MARKUP = `</title></script><!--<img src=x onerror=alert(1)>&"'.off`;

export function named(scene: ReturnType<typeof sceneWith>, text: string) {
  return { ...scene, facts: { ...scene.facts, container: text, speed: text } };
}
