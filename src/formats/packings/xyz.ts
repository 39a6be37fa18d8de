import { sidesOf } from "../../geometry/bounds.js";
import { findTypo, quote } from "../../input/input-error.js";
import { notify } from "../../input/notices.js";
import { Line, linesOf, parseNumber } from "../text/lines.js";
import { ballLines, sizeColumnsOf } from "./ball-lines.js";
import { cellOf, periodicAxes, periodicFlags } from "./cell.js";
import { type Claim, ClaimBuilder, cellOfEdges, checkBallCount, noteNoRadius, type StatedCell } from "./claim.js";
import type { ExportedPacking } from "./exported.js";
import { lastFrame } from "./frames.js";
import { labelsFrom, labelsOf, writePairs } from "./labels.js";
import { parseXyzPairs } from "./xyz-pairs.js";

/** The columns of plain XYZ. */
const PLAIN = "species:S:1:pos:R:3";

/** The count, the line after it, which may be blank, and the first ball's line. */
const HEAD = /^(\s*)(\d+)[ \t;]*\n(.*)\n?/;

/** The second line of LAMMPS's `dump xyz`, whose atoms have a number for an element. */
const LAMMPS_COMMENT = /^\s*Atoms(\. Timestep:.*)?\s*$/;

/** A line that counts the balls of a frame, with the line after it. */
const FRAME_HEAD = /^[ \t]*\d+[ \t;]*$\n?.*/gm;

/** ASE may give the edges of the cell on lines after the atoms. */
const CELL_VECTOR = /^VEC[123]$/;

/** Each ball is an atom of the dummy element X, with a `radius` that ASE and OVITO both read. */
export function writeXyz(packing: ExportedPacking): string {
  const { n, error, density, contacts, wallContacts, loose } = packing;
  const cell = cellOf(packing);
  const [a, b, c] = sidesOf(cell);
  const pairs = writePairs({
    Lattice: `${a} 0 0 0 ${b} 0 0 0 ${c}`,
    Origin: cell.min.join(" "),
    pbc: periodicFlags(cell, "T", "F"),
    ...labelsOf(packing),
    error,
    density,
    contacts,
    wallContacts,
    loose,
  });
  const sizes = sizeColumnsOf(packing);
  const rows = ballLines(
    packing,
    ([x, y, z], _, ball) => `X ${x} ${y} ${z} ${sizes.map(({ of }) => of(ball)).join(" ")}`,
  );
  return `${n}\nProperties=${PLAIN}${sizes.map(({ name }) => `:${name}:R:1`).join("")} ${pairs.join(" ")}\n${rows}`;
}

export function isXyz(text: string, source: string): boolean {
  const head = HEAD.exec(text);
  if (!head) return false;
  const [element, ...position] = linesOf(text.slice(head[0].length), source).next().value?.words() ?? [""];
  const isAtom = /^[a-z]/i.test(element) && position.length >= 3 && parseNumber(position[0]) !== undefined;
  return isAtom || parseXyzPairs(head[3]).has("properties") || (position.length === 3 && LAMMPS_COMMENT.test(head[3]));
}

/** The first column of each property, from `name:type:width:name:type:width…`, and the number of all columns. */
function columnsOf(properties: string, line: Line): { columns: Map<string, number>; width: number } {
  const parts = properties.toLowerCase().split(":");
  const columns = new Map<string, number>();
  let width = 0;
  for (let part = 0; part < parts.length; part += 3) {
    const name = parts[part];
    const own = line.wholeNumberIn(parts[part + 2], `the width of the property ${name}`);
    const wanted = /^pos(itions)?$/.test(name) ? 3 : /^(radius|radii|diameter)$/.test(name) ? 1 : own;
    if (own !== wanted) throw line.error(`the property ${name} has ${own} columns. It should have ${wanted}`);
    if (columns.has(name)) throw line.error(`two properties are named ${quote(name)}. Keep one`);
    columns.set(name, width);
    width += own;
  }
  return { columns, width };
}

/** As in ASE, a lattice is periodic along every axis unless `pbc` says otherwise. */
function cellIn(pairs: Map<string, string>, line: Line): StatedCell | undefined {
  const wordsOf = (key: string, fallback: string, counts: readonly number[]): string[] => {
    const words = (pairs.get(key) ?? fallback).match(/[^\s,[\]]+/g) ?? [];
    if (counts.includes(words.length)) return words;
    throw line.error(`${key} has ${words.length} values. It should have ${counts[0]}`);
  };
  if (!pairs.has("lattice")) return undefined;
  const lattice = wordsOf("lattice", "", [9]).map((word) => line.numberIn(word, "a value of the lattice"));
  const min = line.pointIn(wordsOf("origin", "0 0 0", [3]));
  const flags = wordsOf("pbc", "T", [3, 1]).map((word) => {
    if (!/^(t|true|1|f|false|0)$/i.test(word)) throw line.error(`pbc has ${quote(word)}. Each value should be T or F`);
    return /^[t1]/i.test(word);
  });
  return cellOfEdges(min, lattice, periodicAxes(min.map((_, axis) => flags[axis % flags.length])));
}

/** Each vector makes its axis periodic. */
function cellOfVectors(lines: readonly Line[]): StatedCell {
  const edges = ["VEC1", "VEC2", "VEC3"].map((name) => lines.find((line) => line.words()[0] === name));
  const values = edges.flatMap((line) => line?.pointIn(line.words().slice(1)) ?? [0, 0, 0]);
  return cellOfEdges([0, 0, 0], values, periodicAxes(edges.map(Boolean)));
}

function lastFrameOf(text: string, source: string): string {
  let [count, start] = [0, 0];
  for (const { index } of text.matchAll(FRAME_HEAD)) [count, start] = [count + 1, index];
  return lastFrame(text, source, count, start);
}

/** Plain or extended XYZ, of which `isXyz` holds. */
export function parseXyz(frames: string, source: string): Claim {
  const text = lastFrameOf(frames, source);
  const [, blank, count, comment] = HEAD.exec(text.endsWith("\n") ? text : `${text}\n`) ?? [];
  const countLine = new Line(source, blank.split("\n").length, count);
  const commentLine = new Line(source, countLine.number + 1, comment);
  checkBallCount(Number(count), countLine);
  const pairs = parseXyzPairs(comment);
  const { columns, width } = columnsOf(pairs.get("properties") ?? PLAIN, commentLine);
  const [position, radius] = [
    columns.get("pos") ?? columns.get("positions"),
    columns.get("radius") ?? columns.get("radii"),
  ];
  const typo = findTypo([...columns.keys(), ...pairs.keys()], ["radius", "container", "speed"]);
  if (typo) throw commentLine.error(typo);
  if (position === undefined) throw commentLine.error('Properties has no "pos" for the centers');
  const diameter = columns.get("diameter");
  const unread = [...columns.keys()].filter((name) => !/^(species|pos|positions|id|z)$/.test(name));

  const claim = new ClaimBuilder(source, { mayBeSingle: true });
  const vectors: Line[] = [];
  let widest = width;
  for (const line of linesOf(text, source)) {
    if (line.number <= commentLine.number) continue;
    const words = line.words();
    if (claim.centers.length === Number(count) && CELL_VECTOR.test(words[0]) && vectors.push(line) <= 3) continue;
    if (claim.centers.length === Number(count))
      throw line.error(`the file goes on after its ${count} balls. It should hold one packing`);
    widest = Math.max(widest, words.length);
    claim.addCenter(line, words.slice(position, position + 3));
    if (columns.has("traveltime")) claim.addTravelTime(line, words[Number(columns.get("traveltime"))]);
    else if (radius !== undefined) claim.addRadius(line, words[radius]);
    else if (diameter !== undefined) claim.addDiameter(line, words[diameter]);
  }
  claim.expect(Number(count), countLine);
  if (claim.radii.length === 0) noteNoRadius(commentLine, widest > width ? [...unread, `column ${width + 1}`] : unread);
  else if (widest > width) notify(`${commentLine.place}: Properties names ${width} columns. Ignored the others.`);
  const cell = vectors.length > 0 ? cellOfVectors(vectors) : cellIn(pairs, commentLine);
  if (cell) claim.stateCell(commentLine, cell);
  const labels = labelsFrom((name) => pairs.get(name.toLowerCase()));
  // ASE takes a list of sizes for an array, and saves it with spaces for its commas.
  const isArray = labels.sizes !== undefined && /^[\d.e+ -]+$/.test(labels.sizes) && !labels.sizes.includes("..");
  return claim.build(isArray ? { ...labels, sizes: labels.sizes?.trim().replace(/ +/g, ",") } : labels);
}
