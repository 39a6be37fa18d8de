// The shapes that an SVG file shows, with its groups and clones expanded.

import type { XmlElement } from "@rgrove/parse-xml";
import { type Bounds, sidesOf } from "../../../geometry/bounds.js";
import { lengthUnitOf } from "../../../geometry/length-units.js";
import {
  type Affine,
  boundsOfCurves,
  type Curve,
  composed,
  IDENTITY,
  mapCurve,
  scaling,
  translation,
} from "../../../geometry/outline/curve.js";
import { Allowance, type Drawing, type Figure, type Path, tally } from "../../../geometry/outline/drawing.js";
import { areaOfLoop } from "../../../geometry/outline/edge.js";
import { quote } from "../../../input/input-error.js";
import { LIMITS } from "../../../input/limits.js";
import { Attributes, MILLIMETERS_PER_PIXEL, type Viewport } from "./attributes.js";
import { childrenOf, nameOf, SvgDocument } from "./document.js";
import { figureOf, isDimension } from "./paint.js";
import { SHAPE_READERS } from "./shapes.js";
import { type Style, Styles } from "./styles.js";

const ANNOTATIONS = new Map([
  ["text", "text"],
  ["flowRoot", "text"],
  ["foreignObject", "text"],
  ["image", "image"],
]);

/** With the shapes and the annotations, these are all the elements that are drawn where they stand. */
const GROUPS = ["g", "a", "switch", "svg", "use"];

/** Programs round the page and its view box differently. So lengths that agree this closely are taken as equal. */
const SAME_LENGTH = 1e-5;

/** What an element takes from those around it. */
interface Context {
  readonly map: Affine;
  readonly style: Style;
  readonly viewport: Viewport;
  /** The rectangles that it is clipped to. */
  readonly clips: readonly Bounds[];
  readonly depth: number;
}

const isSet = (value: string | undefined): value is string => value !== undefined && value !== "none";

/** The size of a user unit on the page. The origin stays where the file has it. */
function pageOf(root: Attributes): Pick<Context, "map" | "viewport"> & Pick<Drawing, "unit"> {
  const sides = ["width", "height"].map((name) => root.quantity(name));
  const unit = sides.map((side) => lengthUnitOf(side?.unit)).find((each) => each && each.name !== "px");
  const pixel = unit ? MILLIMETERS_PER_PIXEL / unit.millimeters : 1;
  const [width, height] = sides.map((side) => {
    if (!side || !(side.value > 0)) return Number.NaN;
    if (side.unit === "" || side.unit === "px") return side.value * pixel;
    return side.value * (Number(lengthUnitOf(side.unit)?.millimeters) / Number(unit?.millimeters));
  });
  const box = root.viewBox();
  if (!box) return { map: scaling(pixel, pixel), viewport: [width / pixel, height / pixel], unit: unit?.name };
  const viewport: Viewport = [box[2], box[3]];
  const [across, , , down] = root.fit(box, [width || (height * box[2]) / box[3], height || (width * box[3]) / box[2]]);
  const tidy = (factor: number): number => (Math.abs(factor - 1) > SAME_LENGTH ? factor : 1);
  const factor = unit ? tidy(across) : 1;
  return { map: scaling(factor, factor * tidy(down / across)), viewport, unit: unit?.name };
}

class Picture {
  readonly figures: Figure[] = [];
  readonly unpainted: Figure[] = [];
  readonly ignored = new Map<string, number>();
  readonly #styles: Styles;
  readonly #allowance: Allowance;

  constructor(private readonly document: SvgDocument) {
    this.#styles = new Styles(document);
    this.#allowance = new Allowance(document.source);
  }

  /** `user` is the element that clones this one. */
  add(element: XmlElement, outer: Context, user?: Attributes): void {
    const name = nameOf(element);
    const isViewport = name === "svg" || (name === "symbol" && user !== undefined);
    this.#allowance.takeItems(1);
    if (!isViewport && !GROUPS.includes(name) && !SHAPE_READERS.has(name) && !ANNOTATIONS.has(name)) return;
    const style = this.#styles.of(element, outer.style);
    const isHidden =
      style.display === "none" ||
      Number.parseFloat(style.opacity ?? "1") === 0 ||
      (SHAPE_READERS.has(name) && (style.visibility === "hidden" || style.visibility === "collapse"));
    const ignored = isHidden ? "hidden item" : ANNOTATIONS.get(name);
    if (ignored) {
      tally(this.ignored, ignored);
      return;
    }
    const attributes = new Attributes(this.document, element, outer.viewport);
    const context = this.#enter(attributes, style, outer, element === this.document.root);
    if (SHAPE_READERS.has(name)) this.#addShape(element, context);
    else if (name === "use") this.#addClone(attributes, context);
    else {
      const inner = isViewport && element !== this.document.root ? withinViewport(attributes, context, user) : context;
      for (const child of name === "switch" ? chosenIn(element) : childrenOf(element)) this.add(child, inner);
    }
  }

  #enter(attributes: Attributes, style: Style, outer: Context, isRoot: boolean): Context {
    if (outer.depth > LIMITS.drawingDepth)
      throw attributes.error(
        `it is a clone of itself, or groups and clones are nested deeper than the limit of ${LIMITS.drawingDepth}`,
      );
    const hasOrigin = attributes.text("transform") && style["transform-origin"];
    const moving = hasOrigin
      ? "transform-origin"
      : isRoot && /width|height/.test(`${style.geometry}`)
        ? undefined
        : style.geometry;
    if (moving) throw attributes.error(`its style sets ${moving}, which is not read. Save it as plain SVG 1.1`);
    if (isSet(style.mask)) throw attributes.error("it has a mask. Release the mask, and cut the shape itself");
    const context = { ...outer, map: composed(outer.map, attributes.transform()), style, depth: outer.depth + 1 };
    const clip = style["clip-path"];
    return isSet(clip) ? { ...context, clips: [...outer.clips, this.#rectangleOf(clip, context)] } : context;
  }

  #curvesOf(element: XmlElement, { map, viewport }: Context): Curve[][] {
    const subpaths = SHAPE_READERS.get(nameOf(element))?.(new Attributes(this.document, element, viewport)) ?? [];
    for (const curves of subpaths) this.#allowance.takeEdges(curves.length);
    return subpaths
      .filter((curves) => curves.length > 0)
      .map((curves) => curves.flatMap((curve) => mapCurve(map, curve)));
  }

  /** Many programs clip everything to the page. Any other clip gives an empty box, so that it holds no shape. */
  #rectangleOf(reference: string, context: Context): Bounds {
    const clip = this.document.target(reference);
    const shapes = clip && clip.attributes.clipPathUnits !== "objectBoundingBox" ? childrenOf(clip) : [];
    if (!clip || shapes.length !== 1) return boundsOfCurves([]);
    const maps = [clip, shapes[0]].map((each) => new Attributes(this.document, each, context.viewport).transform());
    const subpaths =
      SHAPE_READERS.get(nameOf(shapes[0]))?.(new Attributes(this.document, shapes[0], context.viewport)) ?? [];
    const curves = subpaths.flat().flatMap((curve) => mapCurve(composed(context.map, ...maps), curve));
    this.#allowance.takeItems(curves.length / 10);
    const lines = curves.flatMap((curve) => ("points" in curve || curve.bulge !== 0 ? [] : [curve]));
    const [width, height] = sidesOf(boundsOfCurves(lines));
    const isRectangle =
      lines.length > 0 &&
      lines.length === curves.length &&
      Math.abs(Math.abs(areaOfLoop(lines)) / (width * height) - 1) <= SAME_LENGTH;
    return boundsOfCurves(isRectangle ? lines : []);
  }

  #addShape(element: XmlElement, context: Context): void {
    const place = this.document.placeOf(element);
    const paths = this.#curvesOf(element, context).map((curves): Path => ({ curves, place }));
    const figure = figureOf(paths, context.style);
    if (paths.length === 0 || isDimension(paths, context.style)) {
      tally(this.ignored, paths.length === 0 ? "empty shape" : "dimension");
      return;
    }
    if (context.clips.some((clip) => !holds(clip, boundsOfCurves(paths.flatMap(({ curves }) => curves)))))
      throw this.document.error(
        element,
        "it is clipped, so only a part of it may be seen. Release the clip, and cut the shape itself",
      );
    if (figure) this.figures.push(figure);
    else this.unpainted.push({ paths, isStroked: true });
  }

  #addClone(use: Attributes, context: Context): void {
    const reference = use.text("href") ?? use.text("xlink:href") ?? use.text("ns1:href") ?? "";
    const original = this.document.target(reference);
    if (!original) throw use.error(`it is a clone of ${quote(reference)}, which is not in this file`);
    this.add(original, { ...context, map: composed(context.map, translation(use.length("x"), use.length("y"))) }, use);
  }
}

function holds(outer: Bounds, inner: Bounds): boolean {
  const slack = SAME_LENGTH * Math.max(...sidesOf(inner));
  return [0, 1].every(
    (axis) => outer.min[axis] <= inner.min[axis] + slack && inner.max[axis] <= outer.max[axis] + slack,
  );
}

/** A switch shows its first child that needs no extension. */
function chosenIn(element: XmlElement): XmlElement[] {
  const isChoice = (child: XmlElement): boolean =>
    !child.attributes.requiredExtensions && !/^(title|desc|metadata)$/.test(nameOf(child));
  return childrenOf(element).filter(isChoice).slice(0, 1);
}

/** Inside a nested `svg` or a `symbol`. */
function withinViewport(attributes: Attributes, context: Context, user?: Attributes): Context {
  const [width, height] = ["width", "height"].map((name, axis) =>
    (user?.text(name) ? user : attributes).length(name, context.viewport[axis]),
  );
  const box = attributes.viewBox();
  const corner = translation(attributes.length("x"), attributes.length("y"));
  const map = composed(context.map, corner, box ? attributes.fit(box, [width, height]) : IDENTITY);
  return { ...context, map, viewport: box ? [box[2], box[3]] : [width, height] };
}

export function parseSvg(text: string, source: string): Drawing {
  const document = new SvgDocument(text, source);
  const { map, viewport, unit } = pageOf(new Attributes(document, document.root, [Number.NaN, Number.NaN]));
  const picture = new Picture(document);
  picture.add(document.root, { map, viewport, style: {}, clips: [], depth: 0 });
  const { figures, unpainted, ignored } = picture;
  const drawing = { source, ignored, unit, yDown: true } as const;
  // Where nothing can be seen on white paper, every shape is meant as a line.
  if (!figures.some(({ isStroked }) => isStroked))
    return { ...drawing, figures: [...figures, ...unpainted].map(({ paths }) => ({ paths, isStroked: true })) };
  for (const _ of unpainted) tally(ignored, "hidden item");
  return { ...drawing, figures };
}
