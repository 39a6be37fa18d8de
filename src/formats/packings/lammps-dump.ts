// The text dump of LAMMPS and LIGGGHTS, with any number of time steps.

import { AXIS_NAMES } from "../../geometry/space.js";
import type { Vector } from "../../geometry/vector.js";
import { InputError } from "../../input/input-error.js";
import type { ReadAs } from "../../options/read-as.js";
import { type Line, linesOf } from "../text/lines.js";
import { ballReader } from "./ball-columns.js";
import { periodicAxes } from "./cell.js";
import { type Claim, ClaimBuilder, cellOfEdges, checkBallCount, type Rounding, type StatedCell } from "./claim.js";
import { roundingOf } from "./digits.js";
import { lastFrame } from "./frames.js";

/** The endings of x, y and z in the names of columns: as they are, unwrapped, and both as fractions of the box. */
const POSITIONS = ["", "u", "s", "su"];

/** Attributes of the dump command that say nothing of size, besides those that any table may have. */
const NO_SIZE = /^(procp?1?|typelabel|q|mu[xyz]?|angmom[xyz]|[xyz]su?)$/;

const ITEM = /^\s*ITEM:\s*(NUMBER\sOF\sATOMS|BOX\sBOUNDS|ATOMS\b|)/i;

/** A dump has six digits or more, so a bound is off by at most this share of itself. */
const SIX_DIGITS = 5e-6;

export function isLammpsDump(text: string): boolean {
  return /^[ \t]*ITEM:\s?(TIMESTEP|NUMBER\sOF\sATOMS)/im.test(text);
}

/** The words after an item's name. */
function argumentsOf(item: Line): string[] {
  return (
    item.text
      .replace(ITEM, "")
      .toLowerCase()
      .match(/[^\s;]+/g) ?? []
  );
}

function boxOf([item, ...sides]: readonly Line[]): StatedCell {
  if (sides.length !== 3) throw item.error("the box should have one line for each of x, y and z");
  const flags = argumentsOf(item).filter((word) => /^[pfsm]{2}$/.test(word));
  const periodic = periodicAxes(flags.map((flag) => flag === "pp"));
  // The sides of a shrink-wrapped box follow the atoms, and are no walls.
  const isOpen = flags.some((flag) => /[sm]/.test(flag));
  const column = (place: number): number[] =>
    sides.map((line) => line.numberIn(line.words()[place], "a bound of the box"));
  if (argumentsOf(item).includes("abc")) {
    // Each line has an edge, and then one coordinate of the origin.
    const edges = sides.flatMap((line) => line.pointIn(line.words()));
    return { ...cellOfEdges(column(3), edges, periodic), isOpen };
  }
  const isTilted = sides.some((line) => line.words().length > 2 && line.numberIn(line.words()[2], "a tilt") !== 0);
  return { min: column(0), max: column(1), isTilted, isOpen, periodic };
}

/** The most by which a bound of the box was rounded. */
function roundingOfBox([, ...sides]: readonly Line[], { min, max }: StatedCell): number {
  const largest = Math.max(...[...min, ...max].map(Math.abs));
  return Math.min(roundingOf(sides.flatMap((line) => line.words())), SIX_DIGITS * largest);
}

/** The lines of each item above the atoms, its own line first. The last entry is the item ATOMS. */
function itemsAbove(lines: Iterator<Line, undefined>, source: string): (name: string) => Line[] {
  const items = new Map<string, Line[]>();
  let current: Line[] = [];
  for (let line = lines.next().value; line; line = items.has("ATOMS") ? undefined : lines.next().value) {
    const name = ITEM.exec(line.text)?.[1].toUpperCase().replace(/\s/g, " ");
    if (name !== undefined) {
      current = [];
      items.set(name, current);
    }
    current.push(line);
  }
  return (name) => {
    const item = items.get(name);
    if (item) return item;
    throw new InputError(`${source} has no line "ITEM: ${name}". Is the file cut short?`);
  };
}

export function parseLammpsDump(text: string, source: string, readAs?: ReadAs): Claim {
  const lines = linesOf(lastFrame(text, source, /^[ \t]*ITEM:\s?TIMESTEP/gim), source);
  const item = itemsAbove(lines, source);
  const [countItem, count = countItem] = item("NUMBER OF ATOMS");
  const announced = count.wholeNumberIn(count.words()[0], "the number of atoms");
  checkBallCount(announced, count);
  const box = boxOf(item("BOX BOUNDS"));
  const [heading] = item("ATOMS");
  const names = argumentsOf(heading);
  const ending = POSITIONS.find((each) => AXIS_NAMES.every((axis) => names.includes(axis + each))) ?? "";
  const isScaled = ending.startsWith("s");
  if (isScaled && box.isTilted) throw heading.error("the box is tilted. Dump x, y and z in place of xs, ys and zs");
  const titles = names.map((name) => AXIS_NAMES.find((axis) => name === axis + ending) ?? name);

  const claim = new ClaimBuilder(source, { mayBeSingle: true });
  const addBall = ballReader(claim, heading, titles, readAs, (column) => !NO_SIZE.test(titles[column]));
  for (const line of lines) {
    if (ITEM.test(line.text))
      throw line.error("another time step begins here, but is not complete. Is the file cut short?");
    const words = line.words();
    if (words.length !== names.length) throw line.error(`expected ${names.length} columns, but found ${line.quoted}`);
    addBall(line, words);
  }
  claim.expect(announced, count);
  claim.stateCell(item("BOX BOUNDS")[0], box);
  const built = claim.build({});
  return inBox(built, isScaled ? box : undefined, roundingOfBox(item("BOX BOUNDS"), box));
}

/** Turns fractions of `box`, if there is one, into lengths, and adds the rounding of the walls to that of the centers. */
function inBox(claim: Claim, box: StatedCell | undefined, boxRounding: number): Claim {
  const { min, max } = box ?? { min: [0, 0, 0], max: [1, 1, 1] };
  const sides = max.map((high, axis) => high - min[axis]);
  const widen = ({ coordinate, radius }: Rounding): Rounding => ({
    coordinate: coordinate * Math.max(...sides) + boxRounding,
    radius,
  });
  const unscale = ([x, y, z]: Vector): Vector => [min[0] + x * sides[0], min[1] + y * sides[1], min[2] + z * sides[2]];
  return {
    ...claim,
    centers: box ? claim.centers.map(unscale) : claim.centers,
    rounding: widen(claim.rounding),
    printedRounding: claim.printedRounding && widen(claim.printedRounding),
  };
}
