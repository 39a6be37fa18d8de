// The elements of a plot. Lengths are in points.

import type { ComparedRow } from "../problem/results.js";
import { escaped } from "../render/markup.js";

export const FONT_SIZE = 8;
export const LINE_HEIGHT = 11;
export const MARGIN = 3;
const POINTS_PER_MM = 72 / 25.4;

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export const rounded = (length: number): number => Number(length.toFixed(2));
export const pointsOf = (millimeters: number): number => millimeters * POINTS_PER_MM;

/** An estimate that is on the wide side for Helvetica, since no font can be measured outside a browser. */
export function widthOf(text: string): number {
  const ems = [...text].map((character) => {
    if (/[ ,.:;()ijlt]/.test(character)) return 0.34;
    return /[^ -\u052f−]|[mwMW%@]/.test(character) ? 1 : /\p{Lu}|&/u.test(character) ? 0.78 : 0.6;
  });
  return FONT_SIZE * ems.reduce((sum, em) => sum + em, 0);
}

/** `markup` must be escaped already. */
export function text(x: number, y: number, markup: string, anchor = "start", isUpright = false): string {
  const [left, top] = [rounded(x), rounded(y)];
  const place = isUpright ? `transform="translate(${left} ${top}) rotate(-90)"` : `x="${left}" y="${top}"`;
  return `<text ${place} text-anchor="${anchor}">${markup}</text>`;
}

export function rectangle({ left, top, right, bottom }: Box): string {
  return `M${rounded(left)} ${rounded(top)}H${rounded(right)}V${rounded(bottom)}H${rounded(left)}z`;
}

export function rule(path: string): string {
  return `<path d="${path}" fill="none" stroke="#000" stroke-width="0.5"/>`;
}

export function group(id: string, elements: readonly string[]): string {
  return [`<g id="${id}">`, ...elements, "</g>"].join("\n");
}

export interface Drawing {
  readonly height: number;
  readonly elements: readonly string[];
}

/** Where a row is drawn. */
export interface Spot<Row = ComparedRow> {
  readonly row: Row;
  readonly x: number;
  readonly y: number;
  /** Its cell, in a heat map. */
  readonly cell?: Box;
}

export interface DrawnRows<Row> extends Drawing {
  readonly spots: readonly Spot<Row>[];
}

export function svgDocument(width: number, { height, elements }: Drawing, title: string, description: string): string {
  const size = `width="${rounded(width / POINTS_PER_MM)}mm" height="${rounded(height / POINTS_PER_MM)}mm"`;
  const font = `font-family="Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" version="1.1" ${size} viewBox="0 0 ${rounded(width)} ${rounded(height)}" ${font}>`,
    `<title>${escaped(title)}</title>`,
    `<desc>${escaped(description)}</desc>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...elements,
    "</svg>\n",
  ].join("\n");
}
