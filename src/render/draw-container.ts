import type { Container } from "../geometry/container.js";
import { defaultsOf } from "./appearance.js";
import { factsOfContainer, layOut } from "./layout.js";
import { writeSvg } from "./svg/svg.js";

/** It is shown small, and its axes must still be legible. */
const SIDE = 280;

/** An SVG figure of an empty container, with axes. */
export function drawContainer(container: Container): string {
  const empty = { n: 0, radius: 0, density: 0, contacts: 0, wallContacts: 0, loose: 0 };
  const scene = { facts: { ...factsOfContainer(container), ...empty }, ...layOut(container, [], []) };
  return writeSvg(scene, { ...defaultsOf(scene.facts), color: "plain", contacts: false, axes: true }, false, SIDE);
}
