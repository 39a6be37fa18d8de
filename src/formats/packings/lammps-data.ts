// The data file of LAMMPS and LIGGGHTS, for `atom_style sphere`.

import { withHalfHeight } from "../../geometry/solids/figures.js";
import { AXIS_NAMES } from "../../geometry/space.js";
import type { Vector } from "../../geometry/vector.js";
import { InputError } from "../../input/input-error.js";
import type { ReadAs } from "../../options/read-as.js";
import { type Line, linesOf, parseNumber } from "../text/lines.js";
import { ballReader } from "./ball-columns.js";
import { ballLines } from "./ball-lines.js";
import { cellOf, periodicAxes, periodicFlags } from "./cell.js";
import { type Claim, ClaimBuilder, cellOfEdges, checkBallCount, type StatedCell } from "./claim.js";
import type { ExportedPacking } from "./exported.js";
import { labelsIn, labelsOf, writePairs } from "./labels.js";

/** LIGGGHTS reads the rest of a line of over 255 bytes as a line of its own, so a long comment is written in pieces. */
const PIECE = /[ -~]{1,200}|[^ -~]{1,50}/gu;
const CONTINUED = "\n#+";

/** The header, with any labels, ends where the first section begins. */
const SECTION = /^[ \t]*(Atoms|Masses|Velocities)[ \t]*(#.*)?$/im;

/** A data file cannot say which axes are periodic, so a comment gives the command for the input script. */
const BOUNDARY = /^# boundary ([pf]) ([pf]) ([pf])\s*$/im;

/** Each ball is an atom of type 1 and density 1. */
export function writeLammpsData(packing: ExportedPacking): string {
  if (packing.speed) {
    throw new InputError(
      "A LAMMPS data file needs diameters, and under a speed a radius is a time. Export json or csv.",
    );
  }
  const own = cellOf(packing);
  // With `dimension 2`, LAMMPS needs a box that is periodic along z and reaches to both sides of the plane.
  const cell = packing.dimension ? { ...withHalfHeight(own, packing.radius), periodic: `${own.periodic}z` } : own;
  const header = [
    "LAMMPS data file from packsweep, for atom_style sphere",
    `# boundary ${periodicFlags(cell, "p", "f")}`,
    ...writePairs(labelsOf(packing)).map((pair) => `# ${pair.match(PIECE)?.join(CONTINUED)}`),
    "",
    `${packing.centers.length} atoms`,
    "1 atom types",
    "",
    ...AXIS_NAMES.map((name, axis) => `${cell.min[axis]} ${cell.max[axis]} ${name}lo ${name}hi`),
  ];
  const atoms = ballLines(packing, ([x, y, z], radius, ball) => `${ball + 1} 1 ${2 * radius} 1 ${x} ${y} ${z}`);
  return `${header.join("\n")}\n\nAtoms\n\n${atoms}`;
}

export function isLammpsData(text: string): boolean {
  return /^[ \t]*\d+[ \t]+atoms[ \t]*(#.*)?$/im.test(text) && /\s(xlo[ \t]+xhi|avec)\b/i.test(text);
}

/** The line that counts the atoms, and the box: from its bounds, or from its edges and origin as OVITO writes it. */
function parseHeader(text: string, source: string): { count: Line; box: StatedCell; boxLine: Line } {
  const lines = [...linesOf(text, source)];
  const find = (ending: string): Line | undefined =>
    lines.findLast((line) => line.words().join(" ").toLowerCase().endsWith(` ${ending}`));
  const required = (ending: string): Line => {
    const line = find(ending);
    if (line) return line;
    throw new InputError(`${source} has no line that ends in "${ending}" above its atoms. Is the file cut short?`);
  };
  const vectorIn = (line: Line): Vector => line.pointIn(line.words());
  const count = required("atoms");
  const periodic = periodicAxes((BOUNDARY.exec(text)?.slice(1) ?? []).map((flag) => /p/i.test(flag)));
  if (find("avec")) {
    const [min, ...edges] = ["abc origin", "avec", "bvec", "cvec"].map(required).map(vectorIn);
    return { count, box: cellOfEdges(min, edges.flat(), periodic), boxLine: required("avec") };
  }
  const sides = ["xlo xhi", "ylo yhi", "zlo zhi"].map(required);
  const [min, max] = [0, 1].map((end) => sides.map((line) => line.numberIn(line.words()[end], "a bound of the box")));
  const tilt = find("xy xz yz");
  const isTilted = tilt !== undefined && vectorIn(tilt).some((factor) => factor !== 0);
  return { count, box: { min, max, isTilted, periodic }, boxLine: tilt ?? sides[0] };
}

/** The columns of the atom styles that have a diameter. Three image flags may follow. */
const SPHERE = ["id", "type", "diameter", "density", "x", "y", "z"];
const STYLES: readonly (readonly [RegExp, readonly string[]])[] = [
  [/^(sphere|granular)(\/kk)?( [01])?$/, SPHERE],
  [/^bpm\/sphere( [01])?$/, ["id", "mol", ...SPHERE.slice(1)]],
  [/^hybrid sphere\b/, ["id", "type", "x", "y", "z", "diameter", "density"]],
];

/** What only other styles have. Those with seven columns are `full` and `ellipsoid`. */
const OF_OTHER_STYLES = /^[ \t]*(Masses|Bonds|Angles|Ellipsoids)[ \t]*(#.*)?$/im;

/** No atom has a larger charge, and no material in SI units has a smaller density. */
const LARGEST_CHARGE = 10;

/** The columns that the comment after "Atoms" gives: by the name of a style, or one by one. */
function statedColumns(comment: string, source: string): readonly string[] {
  const names = comment.split(/[\s,]+/);
  const columns = AXIS_NAMES.every((axis) => names.includes(axis))
    ? names
    : STYLES.find(([name]) => name.test(comment))?.[1];
  if (columns) return columns;
  throw new InputError(
    `${source} has atoms of the style ${comment}, whose diameters cannot be found. Use atom_style sphere, or name ` +
      'the columns, as in "Atoms # id type diameter density x y z".',
  );
}

/** Why atoms with no stated style may be of another than `sphere`, if they may. */
function doubtAboutStyle(text: string, head: string, rows: readonly Line[]): string | undefined {
  const section = OF_OTHER_STYLES.exec(text)?.[1];
  if (section) return `spheres have no section ${section}`;
  const types = Number(/^\s*(\d+)\s+atom types/im.exec(head)?.[1] ?? 1);
  let mayBeFull = true;
  for (const row of rows) {
    const [, , third, fourth] = row.words().map((word) => parseNumber(word) ?? Number.NaN);
    if (fourth <= 0) return `a density of ${fourth} is not that of a sphere`;
    mayBeFull &&= Number.isInteger(third) && third <= types && fourth <= LARGEST_CHARGE;
  }
  return mayBeFull ? "their diameters and densities could also be types and charges" : undefined;
}

/** The line "Atoms", and those of its section. */
function atomsIn(text: string, source: string): Line[] {
  const lines: Line[] = [];
  let isInAtoms = false;
  for (const line of linesOf(text, source)) {
    if (/^\s*[a-z]/i.test(line.text) && line.words().length <= 3)
      isInAtoms = line.text.trim().toLowerCase() === "atoms";
    if (isInAtoms) checkBallCount(lines.push(line) - 1, line);
  }
  return lines;
}

/** Text of which `isLammpsData` holds. Sections other than Atoms are skipped. */
export function parseLammpsData(text: string, source: string, readAs?: ReadAs): Claim {
  const head = text.slice(0, SECTION.exec(text)?.index);
  const { count, box, boxLine } = parseHeader(head, source);
  const announced = count.wholeNumberIn(count.words()[0], "the number of atoms");
  checkBallCount(announced, count);
  const [heading = count, ...rows] = atomsIn(text, source);
  const style = (/^[ \t]*Atoms[ \t]*#(.*\S)/im.exec(text) ?? /atom_style[ \t]+(\S+)/i.exec(head))?.[1]
    .trim()
    .toLowerCase();
  const titles = style ? statedColumns(style, source) : SPHERE;

  const claim = new ClaimBuilder(source, { mayBeSingle: true });
  const addBall = ballReader(claim, heading, titles, readAs);
  for (const line of rows) {
    const words = line.words();
    // The further styles of a hybrid add columns of their own.
    if (
      ![0, 3].includes(words.length - titles.length) &&
      !(style?.startsWith("hybrid") && words.length > titles.length)
    ) {
      throw line.error(`expected ${titles.join(", ")}, but found ${line.quoted}`);
    }
    addBall(line, words);
  }
  claim.expect(announced, count);
  const doubt = !style && doubtAboutStyle(text, head, rows);
  if (doubt)
    throw heading.error(`the atoms have no stated style, and ${doubt}. If they are spheres, write "Atoms # sphere"`);
  claim.stateCell(boxLine, box);
  if (!BOUNDARY.test(head)) claim.doubtCrossedSides();
  return claim.build(labelsIn(head.replaceAll(CONTINUED, "")));
}
