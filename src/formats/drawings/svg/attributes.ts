// Lengths, lists of numbers and transforms. Viewers pass over a value that they cannot read, and here it is refused.

import type { XmlElement } from "@rgrove/parse-xml";
import { directionAt } from "../../../geometry/angle.js";
import { lengthUnitOf } from "../../../geometry/length-units.js";
import { type Affine, composed, IDENTITY, rotation, scaling, translation } from "../../../geometry/outline/curve.js";
import { type InputError, quote } from "../../../input/input-error.js";
import type { SvgDocument } from "./document.js";

const NUMBER = "[-+]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:e[-+]?\\d+)?";
const LENGTH = new RegExp(`^(${NUMBER})\\s*([a-z]*|%)$`, "i");
const NUMBERS = new RegExp(NUMBER, "gi");
const TRANSFORM = /[\s,]*([a-zA-Z]+)\s*\(([^()]*)\)/gy;

/** By the definition of CSS. */
export const MILLIMETERS_PER_PIXEL = 25.4 / 96;

/** The width and height that percentages refer to. */
export type Viewport = readonly [width: number, height: number];

function tangentOf(degrees: number): number {
  const [cosine, sine] = directionAt(degrees % 360, 360);
  return sine / cosine;
}

/** By the name of a function and the number of its arguments. */
const TRANSFORMS = new Map<string, (...values: number[]) => Affine>([
  ["matrix 6", (a, b, c, d, e, f) => [a, b, c, d, e, f]],
  ["translate 1", (x) => translation(x, 0)],
  ["translate 2", translation],
  ["scale 1", (factor) => scaling(factor, factor)],
  ["scale 2", scaling],
  ["rotate 1", (degrees) => rotation(degrees % 360)],
  ["rotate 3", (degrees, x, y) => composed(translation(x, y), rotation(degrees % 360), translation(-x, -y))],
  ["skewX 1", (degrees) => [1, 0, tangentOf(degrees), 1, 0, 0]],
  ["skewY 1", (degrees) => [1, tangentOf(degrees), 0, 1, 0, 0]],
]);

function parseNumbers(text: string): number[] | undefined {
  return /[^\s,]/.test(text.replace(NUMBERS, "")) ? undefined : (text.match(NUMBERS) ?? []).map(Number);
}

export class Attributes {
  constructor(
    private readonly document: SvgDocument,
    private readonly element: XmlElement,
    readonly viewport: Viewport,
  ) {}

  text(name: string): string | undefined {
    const text = this.element.attributes[name]?.trim();
    return text === "" || text === "auto" ? undefined : text;
  }

  error(defect: string): InputError {
    return this.document.error(this.element, defect);
  }

  /** A length as it is written. */
  quantity(name: string): { value: number; unit: string } | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const [, value, unit] = LENGTH.exec(text) ?? [];
    if (!Number.isFinite(Number(value))) throw this.#invalid(name, "a length");
    return { value: Number(value), unit: unit.toLowerCase() };
  }

  /** In user units. */
  length(name: string, fallback = 0): number {
    const { value, unit } = this.quantity(name) ?? { value: fallback, unit: "" };
    if (value < 0 && /^(r[xy]?|width|height)$/.test(name)) throw this.error(`its ${name} is negative`);
    if (unit === "" || unit === "px") return value;
    const [width, height] = this.viewport;
    const whole = /x|width/.test(name)
      ? width
      : /y|height/.test(name)
        ? height
        : Math.sqrt((width * width + height * height) / 2);
    const factor = unit === "%" ? whole / 100 : Number(lengthUnitOf(unit)?.millimeters) / MILLIMETERS_PER_PIXEL;
    if (Number.isNaN(factor)) throw this.#invalid(name, "a length of a known size");
    return value * factor;
  }

  numbers(name: string): number[] {
    const numbers = parseNumbers(this.text(name) ?? "");
    if (!numbers) throw this.#invalid(name, "a list of numbers");
    return numbers;
  }

  transform(): Affine {
    const text = this.text("transform") ?? "none";
    if (text === "none") return IDENTITY;
    let [map, end] = [IDENTITY, 0];
    for (const [whole, name, list] of text.matchAll(TRANSFORM)) {
      const values = parseNumbers(list) ?? [];
      const next = TRANSFORMS.get(`${name} ${values.length}`);
      if (!next) break;
      [map, end] = [composed(map, next(...values)), end + whole.length];
    }
    if (end < text.length) throw this.#invalid("transform", "a list of SVG's transforms");
    return map;
  }

  viewBox(): number[] | undefined {
    const box = this.numbers("viewBox");
    if (box.length === 0) return undefined;
    if (box.length !== 4 || !(box[2] > 0 && box[3] > 0))
      throw this.#invalid("viewBox", "a corner, a width and a height");
    return box;
  }

  /** The map that fits a view box into a viewport, by `preserveAspectRatio`. */
  fit([left, top, ...size]: readonly number[], viewport: Viewport): Affine {
    const rule = this.text("preserveAspectRatio") ?? "";
    const stretches = viewport.map((side, axis) => side / size[axis]);
    const uniform = rule.includes("slice") ? Math.max(...stretches) : Math.min(...stretches);
    const factors = rule.includes("none") ? stretches : [uniform, uniform];
    const [x, y] = ["x", "Y"].map((name, axis) => {
      const share = rule.includes(`${name}Min`) ? 0 : rule.includes(`${name}Max`) ? 1 : 0.5;
      return share * (viewport[axis] - factors[axis] * size[axis]);
    });
    return composed(translation(x, y), scaling(factors[0], factors[1]), translation(-left, -top));
  }

  #invalid(name: string, wanted: string): InputError {
    return this.error(`its ${name} is ${quote(this.text(name) ?? "")}, which is not ${wanted}`);
  }
}
