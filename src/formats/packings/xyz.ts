import { sidesOf } from "../../geometry/bounds.js";
import { AXIS_NAMES } from "../../geometry/space.js";
import { findTypo, InputError, quote } from "../../input/input-error.js";
import { field, message } from "../../input/message.js";
import type { ReadAs } from "../../options/read-as.js";
import { hasDensity } from "../../problem/results.js";
import { Line, linesOf, parseNumber } from "../text/lines.js";
import { type BallReader, ballReader } from "./ball-columns.js";
import { ballLines, sizeColumnsOf } from "./ball-lines.js";
import { cellOf, periodicAxes, periodicFlags } from "./cell.js";
import { type Claim, ClaimBuilder, cellOfEdges, checkBallCount, type StatedCell } from "./claim.js";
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
const FRAME_HEAD = /^[ \t]*(\d+)[ \t;]*$\n?(.*)/gm;

/** The heaviest element. */
const LAST_ELEMENT = 118;

/** A part of a vector, or one of the numbers that ASE keeps for an atom. */
const NO_SIZE = /\]$|^(masses|tags|(initial_)?(charges|magmoms)|energies|move_mask)$/;

/** Of one property. */
const MOST_COLUMNS = 1000;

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
    density: hasDensity(packing) ? density : null,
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

/** Whether the atoms are given by their atomic numbers, under a comment that is no row or heading of a table. */
function hasAtomicNumbers(count: number, comment: string, rows: Iterable<Line>): boolean {
  const words = comment.match(/[^\s,;]+/g) ?? [];
  const isTable =
    words.filter((word) => parseNumber(word) !== undefined).length >= 3 && parseNumber(words[0] ?? "") !== undefined;
  if (isTable || /\bx\W+y\W+z\b/i.test(comment)) return false;
  let [seen, isIndex] = [0, true];
  for (const row of rows) {
    const [element, ...rest] = row.words();
    if (!/^[1-9]\d*$/.test(element) || Number(element) > LAST_ELEMENT || rest.length < 3) return false;
    // Packomania's tables for the sphere have an index, a center and a radius.
    isIndex &&= Number(element) === seen + 1 && rest.length === 4;
    if (++seen === count) break;
  }
  return seen > 0 && !isIndex;
}

export function isXyz(text: string, source: string): boolean {
  const head = HEAD.exec(text);
  if (!head) return false;
  const rows = (): Generator<Line, undefined> => linesOf(text.slice(head[0].length), source);
  const [element, ...position] = rows().next().value?.words() ?? [""];
  const isAtom = /^[a-z]/i.test(element) && position.length >= 3 && parseNumber(position[0]) !== undefined;
  if (isAtom || parseXyzPairs(head[3]).has("properties")) return true;
  return (position.length === 3 && LAMMPS_COMMENT.test(head[3])) || hasAtomicNumbers(Number(head[2]), head[3], rows());
}

/** The title of each column, from `name:type:width:name:type:width…`. */
function titlesOf(properties: string, line: Line): string[] {
  const parts = properties.toLowerCase().split(":");
  const titles = new Map<string, readonly string[]>();
  for (let part = 0; part < parts.length; part += 3) {
    const name = parts[part];
    const width = line.wholeNumberIn(parts[part + 2], `the width of the property ${name}`);
    const isCenter = /^pos(itions)?$/.test(name);
    const wanted = isCenter ? 3 : /^(radius|radii|diameter)$/.test(name) ? 1 : Math.min(width, MOST_COLUMNS);
    if (width !== wanted) throw line.error(`the property ${name} has ${width} columns. It should have ${wanted}`);
    if (titles.has(name)) throw line.error(`two properties are named ${quote(name)}. Keep one`);
    // ASE calls the atomic number Z.
    const own =
      width === 1 ? [name === "z" ? "element" : name] : Array.from({ length: width }, (_, i) => `${name}[${i}]`);
    titles.set(name, isCenter ? AXIS_NAMES : own);
  }
  return [...titles.values()].flat();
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

/** The last frame stands for a trajectory, but not for a collection of packings. */
function checkTrajectory(text: string, source: string): void {
  const frames = [...text.matchAll(FRAME_HEAD)];
  const isPacking = ([, count, comment]: RegExpMatchArray): boolean =>
    !/time|step|frame/i.test(comment.replace(/traveltime/gi, "")) &&
    (count !== frames[0][1] || comment.includes("container="));
  if (frames.length > 1 && frames.some(isPacking)) {
    throw new InputError(
      `${source} has ${frames.length} packings, which are not steps of one simulation. Give each a file of its own.`,
    );
  }
}

/** Whole numbers in the first column are elements. But they may be x, if the last column has one radius for all. */
function checkElements(rows: readonly (readonly string[])[], line: Line): void {
  const isX = (words: readonly string[]): boolean =>
    words.length === 4 && /^\d/.test(words[0]) && words[3] === rows[0][3];
  if (!rows.every(isX) || !(Number(rows[0][3]) > 0) || rows.every(([first]) => first === rows[0][0])) return;
  throw new InputError(
    message`${line.place}: the columns may be an element and a center, or a center and a radius. Give ${field("readAs", "1=ignore")} or ${field("readAs", "1=x,2=y,3=z,4=radius")}.`,
  );
}

/** Plain or extended XYZ, of which `isXyz` holds. */
export function parseXyz(frames: string, source: string, readAs?: ReadAs): Claim {
  checkTrajectory(frames, source);
  const text = lastFrame(frames, source, FRAME_HEAD);
  const [, blank, count, comment] = HEAD.exec(text.endsWith("\n") ? text : `${text}\n`) ?? [];
  const countLine = new Line(source, blank.split("\n").length, count);
  const commentLine = new Line(source, countLine.number + 1, comment);
  checkBallCount(Number(count), countLine);
  const pairs = parseXyzPairs(comment);
  const titles = titlesOf(pairs.get("properties") ?? PLAIN, commentLine);
  const typo = findTypo([...titles, ...pairs.keys()], ["radius", "container", "speed"]);
  if (typo) throw commentLine.error(typo);
  if (!readAs && !pairs.has("properties") && !LAMMPS_COMMENT.test(comment)) {
    const rows = [...linesOf(text, source)].filter(({ number }) => number > commentLine.number);
    if (rows.length > 0)
      checkElements(
        rows.map((row) => row.words()),
        rows[0],
      );
  }

  const claim = new ClaimBuilder(source, { mayBeSingle: true });
  const vectors: Line[] = [];
  let addBall: BallReader | undefined;
  for (const line of linesOf(text, source)) {
    if (line.number <= commentLine.number) continue;
    const words = line.words();
    if (claim.centers.length === Number(count) && CELL_VECTOR.test(words[0]) && vectors.push(line) <= 3) continue;
    if (claim.centers.length === Number(count))
      throw line.error(`the file goes on after its ${count} balls. It should hold one packing`);
    // A column that Properties does not name is known by its number.
    addBall ??= ballReader(
      claim,
      commentLine,
      [...titles, ...words.slice(titles.length).map(() => "")],
      readAs,
      (column) => parseNumber(words[column] ?? "") !== undefined && !NO_SIZE.test(titles[column] ?? ""),
    );
    addBall(line, words);
  }
  claim.expect(Number(count), countLine);
  const cell = vectors.length > 0 ? cellOfVectors(vectors) : cellIn(pairs, commentLine);
  if (cell) claim.stateCell(commentLine, cell);
  const labels = labelsFrom((name) => pairs.get(name.toLowerCase()));
  // ASE takes a list of sizes for an array, and saves it with spaces for its commas.
  const isArray = labels.sizes !== undefined && /^[\d.e+ -]+$/.test(labels.sizes) && !labels.sizes.includes("..");
  return claim.build(isArray ? { ...labels, sizes: labels.sizes?.trim().replace(/ +/g, ",") } : labels);
}
