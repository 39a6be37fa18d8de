// The text files of the discrete element programs Yade and MercuryDPM.

import { Line, linesOf, parseNumber } from "../text/lines.js";
import { type Claim, ClaimBuilder, checkBallCount } from "./claim.js";
import { lastFrame } from "./frames.js";

const YADE_CELL = /^[ \t]*##PERIODIC::(.*)/m;

/** A frame begins with the number of balls, the time, and two corners of the box. */
const MERCURY_HEAD = /^[ \t]*\d+(?:[ \t]+[-+.\de]+){7}[ \t]*$/gim;

/** A center, a velocity, the radius, three angles, an angular velocity and a species. */
const MERCURY_COLUMNS = 14;

export function isYade(text: string): boolean {
  return YADE_CELL.test(text);
}

/** A periodic cell with a corner at the origin, and rows of a center, a radius and perhaps the number of a clump. */
export function parseYade(text: string, source: string): Claim {
  const { 1: sides, index } = YADE_CELL.exec(text) as RegExpExecArray;
  const cell = new Line(source, text.slice(0, index).split("\n").length, sides);
  const claim = new ClaimBuilder(source);
  const max = [0, 1, 2].map((axis) => claim.containerLength(cell, cell.words()[axis]));
  claim.stateCell(cell, { min: [0, 0, 0], max, periodic: "xyz", isTilted: false });
  for (const line of linesOf(text, source)) {
    const words = line.words();
    if (words.length > 5) throw line.error(`expected x, y, z, the radius and a clump, but found ${line.quoted}`);
    claim.addCenter(line, words);
    claim.addRadius(line, words[3]);
  }
  return claim.build({});
}

export function isMercury(text: string, source: string): boolean {
  const lines = linesOf(text, source);
  return [8, MERCURY_COLUMNS].every((width) => {
    const words = lines.next().value?.words();
    return words?.length === width && words.every((word) => parseNumber(word) !== undefined);
  });
}

export function parseMercury(text: string, source: string): Claim {
  const [head, ...rows] = linesOf(lastFrame(text, source, MERCURY_HEAD), source);
  const [count, , ...corners] = head.words();
  const announced = head.wholeNumberIn(count, "the number of balls");
  checkBallCount(announced, head);
  const claim = new ClaimBuilder(source);
  for (const line of rows) {
    const words = line.words();
    if (words.length !== MERCURY_COLUMNS)
      throw line.error(`expected ${MERCURY_COLUMNS} columns, but found ${line.quoted}`);
    claim.addCenter(line, words);
    claim.addRadius(line, words[6]);
  }
  claim.expect(announced, head);
  claim.stateCell(head, {
    min: head.pointIn(corners),
    max: head.pointIn(corners.slice(3)),
    periodic: "",
    isTilted: false,
  });
  claim.doubtCrossedSides();
  return claim.build({});
}
