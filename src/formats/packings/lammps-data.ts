// The data file of LAMMPS and LIGGGHTS, for `atom_style sphere`.

import { AXIS_NAMES } from "../../geometry/periodic-cell.js";
import type { Vector } from "../../geometry/vector.js";
import { InputError } from "../../input/input-error.js";
import { type Line, linesOf } from "../text/lines.js";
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
  const cell = cellOf(packing);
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

/** Balls that reach through a side by half their radius show that the simulation was periodic there. */
function doubtCrossedSides(claim: ClaimBuilder, { min, max }: StatedCell, source: string): void {
  const { centers, radii } = claim;
  const crossed = min.map((low, axis) =>
    centers.some((center, ball) => Math.min(center[axis] - low, max[axis] - center[axis]) < radii[ball] / 2),
  );
  if (!crossed.includes(true)) return;
  const flags = crossed.map((isCrossed) => (isCrossed ? "p" : "f")).join(" ");
  claim.doubtCell(
    `${source}: balls cross the sides of the box, and a data file does not say whether it is periodic. ` +
      `If it is, add "# boundary ${flags}" as the second line`,
  );
}

/** Text of which `isLammpsData` holds. Sections other than Atoms are skipped. */
export function parseLammpsData(text: string, source: string): Claim {
  const head = text.slice(0, SECTION.exec(text)?.index);
  const { count, box, boxLine } = parseHeader(head, source);
  const announced = count.wholeNumberIn(count.words()[0], "the number of atoms");
  checkBallCount(announced, count);
  const style = /^[ \t]*Atoms[ \t]*#[ \t]*(\S+)/im.exec(text)?.[1] ?? "sphere";
  if (!/^(sphere|granular)$/i.test(style)) {
    throw new InputError(`${source} has atoms of the style ${style}, which have no diameter. Use atom_style sphere.`);
  }

  const claim = new ClaimBuilder(source, { mayBeSingle: true });
  let isInAtoms = false;
  for (const line of linesOf(text, source)) {
    const words = line.words();
    if (/^[a-z]/i.test(words[0]) && words.length <= 3) isInAtoms = line.text.trim().toLowerCase() === "atoms";
    else if (isInAtoms) {
      // Three image flags may follow.
      if (words.length !== 7 && words.length !== 10) {
        throw line.error(`expected id, type, diameter, density, x, y and z, but found ${line.quoted}`);
      }
      claim.addDiameter(line, words[2]);
      claim.addCenter(line, words.slice(4, 7));
    }
  }
  claim.expect(announced, count);
  claim.stateCell(boxLine, box);
  if (!BOUNDARY.test(head)) doubtCrossedSides(claim, box, source);
  return claim.build(labelsIn(head.replaceAll(CONTINUED, "")));
}
