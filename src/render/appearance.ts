// How a scene is displayed. The options of `export` and the viewer's address use the same text for it.

import { cross, length, ORIGIN, scale, type Vector } from "../geometry/vector.js";
import { parseDecimal } from "../input/number.js";
import { ballAt, extremesOf } from "./balls.js";
import type { Plane } from "./boundary/face.js";
import { type Facts, isFlat, pointAt, rounded, type Scene } from "./scene.js";

export const COLORINGS = ["contacts", "size", "plain"] as const;
export type Coloring = (typeof COLORINGS)[number];

export const AXES: readonly string[] = ["x", "y", "z"];

/** The camera's direction, in degrees: from the x axis toward y, and above the xy plane. The projection is parallel. */
export interface View {
  readonly azimuth: number;
  readonly elevation: number;
}

/** A plane perpendicular to an axis. Everything on the camera's side of it is removed. */
export interface Cut {
  readonly axis: number;
  /** In the problem's units. By default, the container's middle. */
  readonly at?: number;
}

export interface Camera {
  readonly view: View;
  /** At 1 the container just fits. */
  readonly zoom: number;
  /** The point in the middle of the picture, in scene coordinates. */
  readonly focus: Vector;
}

export interface Appearance extends Camera {
  readonly color: Coloring;
  readonly cut?: Cut;
  /** Whether contacts are drawn. In 3D the balls shrink to show them. */
  readonly contacts: boolean;
  readonly walls: boolean;
  readonly axes: boolean;
  readonly labels: boolean;
}

/** An appearance as text for an address. Default values are left out. */
export type Settings = Record<string, string>;

export const SWITCHES = ["contacts", "walls", "axes", "labels"] as const;

export const DEFAULT_CAMERA: Camera = { view: { azimuth: 32, elevation: 20 }, zoom: 1, focus: ORIGIN };
export const MIN_ZOOM = 0.5;
export const MAX_ZOOM = 50;
export const MAX_FOCUS_DISTANCE = 2;

/** At zoom 1, a viewer shows this many times the scene's reach. */
export const ROOM_AROUND = 1.06;

/** With x to the right, and y upward unless it points down in the container's file. That takes a view from below. */
export function planViewOf({ yDown }: Pick<Facts, "yDown">): View {
  return { azimuth: 270, elevation: yDown ? -90 : 90 };
}

export const DEFAULT_APPEARANCE: Appearance = {
  ...DEFAULT_CAMERA,
  color: "contacts",
  contacts: false,
  walls: true,
  axes: false,
  labels: false,
};

export function defaultsOf(facts: Pick<Facts, "dimension" | "yDown">): Appearance {
  return isFlat({ facts }) ? { ...DEFAULT_APPEARANCE, view: planViewOf(facts), contacts: true } : DEFAULT_APPEARANCE;
}

/** Exactly `count` finite numbers, joined by commas. */
function parseNumbers(text: string | undefined, count: number): number[] | undefined {
  const numbers = text?.split(",").map((item) => parseDecimal(item) ?? Number.NaN);
  return numbers?.length === count && numbers.every(Number.isFinite) ? numbers : undefined;
}

/** As in `30,20`. */
export function parseView(text?: string): View | undefined {
  const [azimuth, elevation] = parseNumbers(text, 2) ?? [];
  return Math.abs(elevation) <= 90 ? { azimuth: azimuth % 360, elevation } : undefined;
}

/** As in `z` or `z=0.25`. */
export function parseCut(text = ""): Cut | undefined {
  const [, name, place] = /^\s*([xyz])\s*(?:=(.*))?$/.exec(text.toLowerCase()) ?? [];
  const axis = AXES.indexOf(name);
  const at = parseNumbers(place, 1)?.[0];
  return axis >= 0 && (place === undefined || at !== undefined) ? { axis, at } : undefined;
}

export function parseColoring(text?: string): Coloring | undefined {
  return COLORINGS.find((coloring) => coloring === text);
}

export function parseZoom(text?: string): number | undefined {
  return parseNumbers(text, 1)?.find((zoom) => zoom >= MIN_ZOOM && zoom <= MAX_ZOOM);
}

export function parseFocus(text?: string): Vector | undefined {
  const numbers = parseNumbers(text, 3);
  return numbers && Math.hypot(...numbers) < MAX_FOCUS_DISTANCE + 0.01 ? pointAt(numbers, 0) : undefined;
}

/** An invalid value counts as absent. */
export function parseSettings(settings: Readonly<Settings>, facts: Facts): Appearance {
  const usual = defaultsOf(facts);
  const [contacts, walls, axes, labels] = SWITCHES.map((name) =>
    usual[name] ? settings[name] !== "off" : settings[name] === "on",
  );
  return {
    view: parseView(settings.view) ?? usual.view,
    zoom: parseZoom(settings.zoom) ?? usual.zoom,
    focus: parseFocus(settings.focus) ?? usual.focus,
    color: parseColoring(settings.color) ?? usual.color,
    cut: parseCut(settings.cut),
    contacts,
    walls,
    axes,
    labels,
  };
}

function allSettingsOf(appearance: Appearance): Settings {
  const { view, zoom, focus, color, cut } = appearance;
  return {
    view: [view.azimuth, view.elevation].map((angle) => +angle.toFixed(1)).join(),
    color,
    ...(cut && { cut: cut.at === undefined ? AXES[cut.axis] : `${AXES[cut.axis]}=${cut.at}` }),
    zoom: `${Number(zoom.toPrecision(3))}`,
    focus: focus.map((value) => rounded(value, 3)).join(),
    ...Object.fromEntries(SWITCHES.map((name) => [name, appearance[name] ? "on" : "off"])),
  };
}

export function settingsOf(appearance: Appearance, facts: Facts): Settings {
  const usual = allSettingsOf(defaultsOf(facts));
  return Object.fromEntries(Object.entries(allSettingsOf(appearance)).filter(([name, text]) => text !== usual[name]));
}

/** Unit vectors: to the right in the picture, up in it, and out of it toward the eye. */
export interface Basis {
  readonly right: Vector;
  readonly up: Vector;
  readonly toward: Vector;
}

export function basisOf({ azimuth, elevation }: View): Basis {
  const [turn, rise] = [azimuth, elevation].map((degrees) => (degrees * Math.PI) / 180);
  const right: Vector = [-Math.sin(turn), Math.cos(turn), 0];
  const toward: Vector = [Math.cos(turn) * Math.cos(rise), Math.sin(turn) * Math.cos(rise), Math.sin(rise)];
  return { right, up: cross(toward, right), toward };
}

/** How far the container reaches each way from its middle along an axis, in scene units. */
export function halfWidthOf({ container }: Scene, axis: number): number {
  let most = 0;
  for (const { vertices } of [container.walls, container.obstacles, container.periodic ?? { vertices: [] }]) {
    for (let i = axis; i < vertices.length; i += 3) most = Math.max(most, Math.abs(vertices[i]));
  }
  return most;
}

/** How far the picture reaches from its middle, from any view that it can have, in scene units. */
export function reachOf(scene: Scene): number {
  if (isFlat(scene)) return 1;
  const ofBalls = (scene.overhangs ? scene.contactCounts : []).map((_, ball) => {
    const { center, radius } = ballAt(scene, ball);
    return length(center) + radius;
  });
  return [...extremesOf(scene, []).map(length), ...ofBalls].reduce((most, reach) => Math.max(most, reach));
}

/** Where a cut is along its axis, in scene units. */
export function placeOf({ axis, at }: Cut, { frame }: Scene): number {
  return at === undefined ? 0 : (at - frame.origin[axis]) / frame.unit;
}

/** What stays is inside this plane. */
export function cutPlane(cut: Cut, scene: Scene, { toward }: Basis): Plane {
  const side = toward[cut.axis] < 0 ? -1 : 1;
  const normal = scale([+(cut.axis === 0), +(cut.axis === 1), +(cut.axis === 2)], side);
  return { normal, offset: side * placeOf(cut, scene) };
}

/** Whether a cut meets the container, or nearly does. */
export function fallsWithin(cut: Cut, scene: Scene): boolean {
  return Math.abs(placeOf(cut, scene)) <= 1.01 * halfWidthOf(scene, cut.axis);
}
