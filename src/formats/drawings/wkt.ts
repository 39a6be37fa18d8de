// Well-known text, with the circular arcs of SQL/MM. The parsers on npm read no arcs, and give no line for an error.

import { arcThrough, type Curve, polyline } from "../../geometry/outline/curve.js";
import { checkEdgeCount, type Drawing, type Figure, type Path, tally } from "../../geometry/outline/drawing.js";
import type { Vector } from "../../geometry/vector.js";
import { InputError, quote } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import { parseDecimal } from "../../input/number.js";
import { lineFinder } from "../text/lines.js";

/** For each type that is a list of others, the type of a member that names none. */
const MEMBERS: Readonly<Record<string, string>> = {
  POLYGON: "LINESTRING",
  TRIANGLE: "LINESTRING",
  CURVEPOLYGON: "LINESTRING",
  COMPOUNDCURVE: "LINESTRING",
  MULTILINESTRING: "LINESTRING",
  MULTICURVE: "LINESTRING",
  MULTIPOLYGON: "POLYGON",
  MULTISURFACE: "POLYGON",
  GEOMETRYCOLLECTION: "GEOMETRYCOLLECTION",
};
const AREAS = ["POLYGON", "TRIANGLE", "CURVEPOLYGON"];
const TYPES = [...Object.keys(MEMBERS), "LINESTRING", "LINEARRING", "CIRCULARSTRING", "MULTIPOINT", "POINT"];

const SUFFIX = "\\s*(?:(?:ZM|Z|M)\\s*)?";
/** A type before its coordinates or its first member. A name in a table, such as "West Point (old)", is none. */
const TAG = `(${TYPES.join("|")})${SUFFIX}(?=\\(\\s*(?:[-+−.\\d(]|[A-Z]+${SUFFIX}(?:\\(|EMPTY))|EMPTY\\b)`;
/** Outside a geometry, a bracket before a point or after one is the rest of a damaged geometry. */
const TAG_OR_DEBRIS = `\\b${TAG}|\\(\\s*[-+.\\d]+\\s+[-+.\\d]|\\d\\s+[-+]?[.\\d]{1,40}\\s*\\)`;
const TOKEN = /\s*([(),]|[^\s(),]+|$)/y;
const COMMENT = /^[ \t]*(#|--|\/\/).*/gm;

/** The EPSG codes of the common systems of longitude and latitude. */
const GEOGRAPHIC = /\bSRID\s*=\s*(4326|4979|4258|4267|4269|4283|4490|4612|4617|4674|4167|6668|7844)\b|\/CRS84>/i;

class Parser {
  readonly figures: Figure[] = [];
  readonly ignored = new Map<string, number>();
  readonly #lineAt: (offset: number) => number;
  #offset = 0;
  #points = 0;

  constructor(
    private readonly text: string,
    private readonly source: string,
  ) {
    this.#lineAt = lineFinder(text);
  }

  /** Reads every geometry. What stands between them, such as the other columns of a table, is passed over. */
  readAll(): void {
    const finder = new RegExp(TAG_OR_DEBRIS, "gi");
    let found = finder.exec(this.text);
    if (!found) {
      throw new InputError(
        `${this.source} has no geometry in well-known text, such as POLYGON ((0 0, 4 0, 0 3, 0 0)). Save it as WKT.`,
      );
    }
    for (; found; found = finder.exec(this.text)) {
      this.#offset = found.index;
      if (!found[1]) {
        const near = quote(this.text.slice(Math.max(0, found.index - 20), found.index + 20).trim());
        throw this.#error(
          `the coordinates in ${near} belong to no geometry. Check its brackets and its type, such as POLYGON`,
        );
      }
      this.#addLines(this.#geometry("", 0));
      finder.lastIndex = this.#offset;
    }
  }

  get #place(): string {
    return `${this.source}, line ${this.#lineAt(this.#offset)}`;
  }

  #error(defect: string): InputError {
    return new InputError(`${this.#place}: ${defect}.`);
  }

  #peek(): string {
    TOKEN.lastIndex = this.#offset;
    const [whole, token] = TOKEN.exec(this.text) ?? ["", ""];
    this.#offset += whole.length - token.length;
    return token;
  }

  #skip(token: string): boolean {
    const isNext = this.#peek().toUpperCase() === token;
    if (isNext) this.#offset += token.length;
    return isNext;
  }

  #unexpected(wanted: string): InputError {
    const token = this.#peek();
    return this.#error(
      token
        ? `${quote(token)} stands where ${wanted} should`
        : `the file ends where ${wanted} should follow. It may be cut short`,
    );
  }

  #list<T>(item: () => T): T[] {
    if (this.#skip("EMPTY")) return [];
    if (!this.#skip("(")) throw this.#unexpected('"("');
    const items = [item()];
    while (this.#skip(",")) items.push(item());
    if (!this.#skip(")")) throw this.#unexpected('a comma or ")"');
    return items;
  }

  #numbers(): number[] {
    const numbers: number[] = [];
    for (let token = this.#peek(); numbers.length < 4; token = this.#peek()) {
      // A height or a measure that is not known is NaN.
      const value = numbers.length >= 2 && /^nan$/i.test(token) ? 0 : parseDecimal(token);
      if (value === undefined) break;
      numbers.push(value);
      this.#offset += token.length;
    }
    if (numbers.length === 1 && this.#peek() === ",")
      throw this.#error(`the point ${numbers[0]} has no y. Write points like 0.5 2, with a decimal point and a space`);
    if (numbers.length < 2) throw this.#unexpected("a number");
    checkEdgeCount(++this.#points / 2, this.source);
    return numbers;
  }

  #path(isCircular: boolean): Path[] {
    const place = this.#place;
    let width: number | undefined;
    const points = this.#list((): Vector => {
      const numbers = this.#numbers();
      width ??= numbers.length;
      if (numbers.length === width) return [numbers[0], numbers[1], 0];
      throw this.#error(
        `the point ${numbers.join(" ")} has ${numbers.length} numbers, and the first has ${width}. A comma may be missing`,
      );
    });
    if (!isCircular || points.length === 0) return [{ curves: polyline(points), place }];
    if (points.length % 2 === 0 || points.length === 1)
      throw this.#error(`a CIRCULARSTRING needs 3, 5, 7, … points, and this has ${points.length}`);
    const curves: Curve[] = [];
    for (let i = 2; i < points.length; i += 2) curves.push(...arcThrough(points[i - 2], points[i - 1], points[i]));
    return [{ curves, place }];
  }

  #addLines(paths: readonly Path[]): void {
    for (const path of paths) this.figures.push({ paths: [path], isStroked: true });
  }

  /** Adds the areas of a geometry to the figures, and returns its lines. */
  #geometry(implied: string, depth: number): Path[] {
    if (depth > LIMITS.drawingDepth)
      throw this.#error(`geometries are nested deeper than the limit of ${LIMITS.drawingDepth}`);
    const word = this.#peek().toUpperCase();
    const named = TYPES.find((each) => each === word.replace(/Z?M?$/, ""));
    if (named) this.#skip(word) && ["ZM", "Z", "M"].some((suffix) => this.#skip(suffix));
    else if (word !== "(" && word !== "EMPTY") throw this.#unexpected('"(" or a type such as POLYGON');
    const type = named ?? implied;
    if (type.endsWith("POINT")) {
      const point = (): unknown =>
        /^(\(|EMPTY)$/i.test(this.#peek()) ? this.#list(() => this.#numbers()) : this.#numbers();
      for (const _ of this.#list(point)) tally(this.ignored, "point");
      return [];
    }
    if (!Object.hasOwn(MEMBERS, type)) return this.#path(type === "CIRCULARSTRING");
    const paths = this.#list(() => this.#geometry(MEMBERS[type], depth + 1)).flat();
    if (type === "COMPOUNDCURVE")
      return paths.slice(0, 1).map(({ place }) => ({ curves: paths.flatMap(({ curves }) => curves), place }));
    if (!AREAS.includes(type)) return paths;
    this.figures.push({ paths, isStroked: false, fill: "black" });
    return [];
  }
}

export function parseWkt(saved: string, source: string): Drawing {
  const text = saved.replace(COMMENT, "");
  const parser = new Parser(text, source);
  parser.readAll();
  return { source, figures: parser.figures, ignored: parser.ignored, isGeographic: GEOGRAPHIC.test(text) };
}
