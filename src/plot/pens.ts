// How a curve looks. Each differs from the others in its marker and its dashes, so that color is never needed.

import { rounded } from "./svg.js";

export type Point = readonly [x: number, y: number];

export interface Pen {
  readonly color: string;
  readonly width?: number;
  readonly dashes?: string;
  /** The corners of its marker, around the origin and for a radius of 1. Without them it is a circle. */
  readonly corners?: readonly Point[];
}

function polygon(sides: number, degrees: number, ...radii: number[]): Point[] {
  return Array.from({ length: sides }, (_, i) => {
    const [angle, radius] = [(Math.PI * degrees) / 180 + (2 * Math.PI * i) / sides, radii[i % radii.length]];
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
}

/** The colors are Okabe and Ito's, without their yellow, which is too light for a line. */
export const PENS: readonly Pen[] = [
  { color: "#0072b2" },
  { color: "#d55e00", dashes: "4 2.5", corners: polygon(4, 45, 1.25) },
  { color: "#009e73", dashes: "0.5 2", corners: polygon(3, 0, 1.35) },
  { color: "#000000", dashes: "5 2 0.5 2", corners: polygon(4, 0, 1.3) },
  { color: "#cc79a7", dashes: "8 2.5", corners: polygon(3, 180, 1.35) },
  { color: "#e69f00", dashes: "2 2", corners: polygon(10, 0, 1.6, 0.7) },
  { color: "#56b4e9", dashes: "5 2 0.5 2 0.5 2", corners: polygon(3, 90, 1.35) },
];

/** Wide and light, so that a curve that matches its reference is seen on top of it. */
export const REFERENCE_PEN: Pen = { color: "#b0b0b0", width: 2.4 };

export const MARKER_RADIUS = 2.1;

/** A run of one point is drawn as a dot. */
export function line(runs: readonly (readonly Point[])[], { color, width = 0.8, dashes }: Pen): string {
  const path = runs.map((run) => {
    const points = run.map(([x, y]) => `${rounded(x)} ${rounded(y)}`);
    return `M${points.join("L")}${run.length === 1 ? "h0.01" : ""}`;
  });
  const style = `stroke="${color}" stroke-width="${width}"${dashes ? ` stroke-dasharray="${dashes}"` : ""}`;
  return `<path d="${path.join("")}" fill="none" ${style} stroke-linecap="round" stroke-linejoin="round"/>`;
}

export function marker([x, y]: Point, { color, corners }: Pen, isOpen = false, radius = MARKER_RADIUS): string {
  const style = `fill="${isOpen ? "#fff" : color}" stroke="${color}" stroke-width="0.6"`;
  if (!corners) return `<circle cx="${rounded(x)}" cy="${rounded(y)}" r="${rounded(radius)}" ${style}/>`;
  const points = corners.map(([dx, dy]) => `${rounded(x + radius * dx)},${rounded(y + radius * dy)}`);
  return `<polygon points="${points.join(" ")}" ${style}/>`;
}
