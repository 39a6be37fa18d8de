import type { FigureFormat } from "../formats/packings/exported.js";
import { didYouMean, InputError } from "../input/input-error.js";
import { field, message } from "../input/message.js";
import type { Problem } from "../problem/problem.js";
import {
  type Appearance,
  AXES,
  COLORINGS,
  defaultsOf,
  fallsWithin,
  halfWidthOf,
  MAX_ZOOM,
  MIN_ZOOM,
  parseColoring,
  parseCut,
  parseFocus,
  parseView,
  parseZoom,
} from "./appearance.js";
import { writeHtml } from "./html.js";
import { type Facts, isFlat, type Scene } from "./scene.js";
import { writeSvg } from "./svg/svg.js";

export interface FigureOptions {
  /** The eye's azimuth and elevation in degrees, as in `"32,20"`. */
  readonly view?: string;
  /** `"contacts"`, `"size"` or `"plain"`. */
  readonly color?: string;
  /** A plane that takes away the near side: `"z"` through the middle, or as in `"z=0.25"`. */
  readonly cut?: string;
  /** Whether contacts are drawn. By default they are in the plane, and not in 3D, where the balls must shrink. */
  readonly contacts?: boolean;
  /** True adds axes with coordinates. */
  readonly axes?: boolean;
  /** True numbers the balls from 1, in the order of their centers. */
  readonly labels?: boolean;
  /** False leaves the legend out of an SVG. */
  readonly legend?: boolean;
}

/** The options of the commands that draw an answer of their own. */
export type PictureOptions = Pick<FigureOptions, "view" | "cut" | "axes" | "labels">;

/** What only a viewer can choose. The texts are those of its address. */
export interface ViewerOptions extends FigureOptions {
  readonly zoom?: string;
  readonly focus?: string;
  readonly hide?: "walls";
}

function parsed<T>(name: string, text: string | undefined, parse: (text: string) => T, advice: string): T | undefined {
  if (text === undefined) return undefined;
  const value = parse(String(text));
  if (value === undefined) throw new InputError(message`${field(name)} "${text}" ${advice}`);
  return value;
}

/** Parses the options of a figure. Throws an `InputError` for an invalid value. */
export function appearanceOf(options: ViewerOptions, facts: Pick<Facts, "dimension" | "yDown"> = {}): Appearance {
  const usual = defaultsOf(facts);
  const { view, color, cut, zoom, focus, contacts = usual.contacts, axes = false, labels = false } = options;
  const solid = isFlat({ facts }) && (["view", "cut"] as const).find((name) => options[name] !== undefined);
  if (solid)
    throw new InputError(
      message`${field(solid)} is for a 3D picture, and this container is in the plane. Leave it out.`,
    );
  const angles = "is not an azimuth and an elevation of −90 to 90, in degrees. Write it like 32,20.";
  const colorings = `is not a coloring. ${didYouMean(String(color), [...COLORINGS])}`;
  return {
    view: parsed("view", view, parseView, angles) ?? usual.view,
    color: parsed("color", color, parseColoring, colorings) ?? usual.color,
    cut: parsed("cut", cut, parseCut, "is not a plane across x, y or z. Write it like z or z=0.25."),
    zoom: parsed("zoom", zoom, parseZoom, `is not a number from ${MIN_ZOOM} to ${MAX_ZOOM}.`) ?? usual.zoom,
    focus: parsed("focus", focus, parseFocus, "is not a point of the picture. Write it like 0.5,0,0.") ?? usual.focus,
    contacts,
    walls: options.hide !== "walls",
    axes,
    labels,
  };
}

/** Refuses a figure that a problem cannot have, or whose options are invalid. It is quick, so it can come first. */
export function checkFigure(
  { container, speed }: Pick<Problem, "container" | "speed">,
  format: FigureFormat,
  options: FigureOptions = {},
): void {
  appearanceOf(options, container);
  if (format !== "dxf") return;
  const name = container.name ?? container.key;
  if (!isFlat({ facts: container })) {
    throw new InputError(
      `A DXF is a drawing in the plane, and ${name} is 3D. Use the format csv, or svg for a picture.`,
    );
  }
  if (speed)
    throw new InputError("A DXF has true circles, and under a speed the radius is a time. Use the format csv or svg.");
  const unused = (["color", "contacts", "axes"] as const).find((option) => options[option]);
  if (unused)
    throw new InputError(
      message`${field(unused)} is not for a DXF, which has only the outline, the discs and their labels.`,
    );
}

export function writeFigure(scene: Scene, format: Exclude<FigureFormat, "dxf">, options: ViewerOptions = {}): string {
  const appearance = appearanceOf(options, scene.facts);
  if (appearance.cut && !fallsWithin(appearance.cut, scene)) {
    const { axis } = appearance.cut;
    const [least, most] = [-1, 1].map((side) =>
      Number((scene.frame.origin[axis] + side * halfWidthOf(scene, axis) * scene.frame.unit).toPrecision(6)),
    );
    throw new InputError(
      message`${field("cut")} "${String(options.cut)}" misses the container, where ${AXES[axis]} is ${least} to ${most}.`,
    );
  }
  switch (format) {
    case "svg":
      return writeSvg(scene, appearance, options.legend);
    case "html":
      return writeHtml(scene, appearance);
  }
}
