import { hexOf, type Palette, type Swatch } from "../../src/render/colors.js";
import type { RodKey } from "../../src/render/rods.js";
import { element } from "./element.js";

function entryOf({ label, color, count, mark }: Swatch): HTMLElement {
  const dot = element("span", { className: mark ? `viewer-swatch viewer-${mark}` : "viewer-swatch" });
  dot.style.backgroundColor = hexOf(color);
  const balls = element("span", { className: "viewer-count" }, `×${count.toLocaleString("en-US")}`);
  return element("li", {}, dot, element("span", {}, label), " ", balls);
}

function rodEntryOf({ label, color }: RodKey): HTMLElement {
  const rod = element("span", { className: "viewer-rod" });
  rod.style.backgroundColor = hexOf(color);
  return element("li", {}, rod, label);
}

/** Each color, with what it stands for and how many balls have it, and then the colors of the rods. */
export function legendOf({ title, swatches }: Palette, rods: readonly RodKey[]): HTMLElement[] {
  const entries = [...(title ? swatches.map(entryOf) : []), ...rods.map(rodEntryOf)];
  if (entries.length === 0) return [];
  return [element("strong", {}, title ?? "Contacts"), element("ul", { ariaLabel: "Legend" }, ...entries)];
}
