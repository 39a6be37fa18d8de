import type { Vector } from "../../geometry/vector.js";
import { InputError, quote } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import { DecimalMarks } from "../text/decimal-marks.js";
import { type Line, parseNumber } from "../text/lines.js";
import type { Cell } from "./cell.js";
import { Digits, roundingOf, singleErrorOf } from "./digits.js";
import type { Labels } from "./labels.js";

/** The largest rounding errors of a coordinate and of a radius. */
export interface Rounding {
  readonly coordinate: number;
  readonly radius: number;
}

export interface CellDefect {
  /** A message that begins with the place in the file. */
  readonly text: string;
  /** The images of a tilted box are those of no container, so its balls cannot be checked in a periodic one. */
  readonly isTilted: boolean;
}

/** The unverified contents of a coordinate file. */
export interface Claim {
  readonly source: string;
  readonly labels: Labels;
  readonly centers: readonly Vector[];
  /** Each ball's, in the order of the centers. */
  readonly radii?: readonly number[];
  /** The largest ball's. */
  readonly radius?: number;
  /** The file says that its radii are travel times. */
  readonly hasTimes?: boolean;
  /**
   * Set if the file has balls of radius 1 and the smallest container for them. The packing is then scaled to this unit
   * container.
   */
  readonly unitContainer?: string;
  /** The box of the simulation that wrote the file. */
  readonly cell?: Cell;
  /** Why the file's box cannot be taken for the container. */
  readonly cellDefect?: CellDefect;
  /** What the digits and the precision of the file's numbers explain. */
  readonly rounding: Rounding;
  /** What the digits alone explain, if the numbers have only single precision. */
  readonly printedRounding?: Rounding;
}

/** A simulation's box as a file gives it. */
export interface StatedCell {
  readonly min: readonly number[];
  readonly max: readonly number[];
  readonly periodic: string;
  /** Its edges are not along the axes. */
  readonly isTilted: boolean;
  /** One of its sides is neither a wall nor periodic. */
  readonly isOpen?: boolean;
}

/** The box with three edges, one after the other in `edges`, that start at `min`. */
export function cellOfEdges(min: readonly number[], edges: readonly number[], periodic: string): StatedCell {
  const max = min.map((low, axis) => low + edges[4 * axis]);
  return { min, max, periodic, isTilted: edges.some((value, i) => i % 4 !== 0 && value !== 0) };
}

/** Gathers a claim from the lines of a file. */
export class ClaimBuilder {
  readonly centers: Vector[] = [];
  readonly radii: number[] = [];
  readonly #coordinateDigits = new Digits();
  readonly #radiusDigits = new Digits();
  readonly #marks = new DecimalMarks();
  #stated?: { value: number; rounding: number };

  #cell?: Cell;
  #cellDefect?: CellDefect;
  #radiusFactor = 1;
  #hasTimes = false;

  /**
   * `mayBeSingle` is for the formats that OVITO saves, since it holds radii in single precision. With
   * `lacksZ`, a center has only x and y.
   */
  constructor(
    private readonly source: string,
    private readonly format: { readonly mayBeSingle?: boolean; readonly lacksZ?: boolean } = {},
  ) {}

  /** A box that has no walls and no periodic axes says nothing about the container, and is ignored. */
  stateCell(line: Line, { min, max, periodic, isTilted, isOpen }: StatedCell): void {
    if (isTilted && periodic) throw line.error("the periodic box is tilted. Its edges must be along x, y and z");
    const isFlat = min.some((low, axis) => low >= max[axis]);
    if (isTilted) this.#doubtCell(`${line.place}: the box is tilted`, true);
    else if (!isOpen && !isFlat)
      this.#cell = { min: [min[0], min[1], min[2]], max: [max[0], max[1], max[2]], periodic };
    else if (periodic) {
      this.#doubtCell(`${line.place}: the periodic box has ${isOpen ? "open sides" : "an edge of no positive length"}`);
    }
  }

  /** For a format that does not say which axes are periodic. A ball that is half through a side shows that some are. */
  doubtCrossedSides(): void {
    const { source, centers, radii } = this;
    const cell = this.#cell;
    const crosses = (center: Vector, ball: number): boolean =>
      cell !== undefined &&
      center.some((at, axis) => Math.min(at - cell.min[axis], cell.max[axis] - at) < radii[ball] / 2);
    if (centers.some(crosses)) {
      this.#doubtCell(`${source}: balls cross the sides of the box, and the file does not say whether it is periodic`);
    }
  }

  #doubtCell(text: string, isTilted = false): void {
    this.#cellDefect ??= { text, isTilted };
  }

  /** The radius at the head of a file. */
  stateRadius(line: Line, text: string): void {
    this.#stated = { value: this.#lengthIn(line, text, "the radius"), rounding: roundingOf([text]) };
  }

  /** One of the container's lengths, which was rounded as the coordinates were. */
  containerLength(line: Line, text: string): number {
    const value = this.#lengthIn(line, text, "the container's size");
    this.#coordinateDigits.note(text);
    return value;
  }

  addCenter(line: Line, texts: readonly (string | undefined)[]): void {
    checkBallCount(this.centers.length + 1, line);
    if (!texts.some(Boolean))
      throw line.error(`the center of ball ${this.centers.length + 1} is missing, and is never guessed`);
    this.centers.push(line.pointIn(this.format.lacksZ ? [texts[0], texts[1], "0"] : texts));
    for (const text of texts.slice(0, this.format.lacksZ ? 2 : 3)) {
      this.#marks.note(line, text);
      this.#coordinateDigits.note(String(text));
    }
  }

  addRadius(line: Line, text: string | undefined): void {
    this.radii.push(this.#lengthIn(line, text, "the radius"));
    this.#radiusDigits.note(String(text));
  }

  addTravelTime(line: Line, text: string | undefined): void {
    this.#hasTimes = true;
    this.addRadius(line, text);
  }

  addDiameter(line: Line, text: string | undefined): void {
    this.#radiusFactor = 0.5;
    this.radii.push(this.#lengthIn(line, text, "the diameter") / 2);
    this.#radiusDigits.note(String(text));
  }

  /** Refuses a file that has more or fewer centers than `line` announces. */
  expect(count: number, line: Line): void {
    const found = this.centers.length;
    if (found === count) return;
    const cause = found < count ? "The file is cut short, or a center is missing" : "It should hold one packing";
    throw line.error(`this announces ${count} balls, but the file has ${found}. ${cause}`);
  }

  build(labels: Labels, unitContainer?: string): Claim {
    const { source, centers } = this;
    if (centers.length === 0) throw new InputError(`${source} has no centers. Each should be on a line, as x y z.`);
    this.#marks.check();
    // The radii beside a stated travel time are lengths to draw, and claim nothing.
    if (labels.travelTime) this.#stateTravelTime(labels.travelTime);
    const radii = this.radii.length > 0 && !labels.travelTime ? this.radii : undefined;
    const claimed = [this.#stated?.value, radii?.reduce((a, b) => Math.max(a, b))].filter(
      (value) => value !== undefined,
    );
    const printed = {
      coordinate: this.#coordinateDigits.rounding,
      radius: Math.max(this.#stated?.rounding ?? 0, this.#radiusFactor * this.#radiusDigits.rounding),
    };
    const singleError = (digits: Digits, rows: readonly (readonly number[])[]): number =>
      this.format.mayBeSingle && digits.isSingle ? singleErrorOf(rows) : 0;
    const rounding = {
      coordinate: printed.coordinate + singleError(this.#coordinateDigits, centers),
      radius: printed.radius + singleError(this.#radiusDigits, [this.radii]),
    };
    const isSingle = rounding.coordinate > printed.coordinate || rounding.radius > printed.radius;
    const printedRounding = isSingle ? printed : undefined;
    const radius = claimed.length > 0 ? Math.max(...claimed) : undefined;
    const box = { cell: this.#cell, cellDefect: this.#cellDefect };
    return {
      source,
      labels: this.format.lacksZ ? { ...labels, dimension: 2 } : labels,
      centers,
      radii,
      radius,
      hasTimes: this.#hasTimes,
      unitContainer,
      ...box,
      rounding,
      printedRounding,
    };
  }

  #stateTravelTime(text: string): void {
    const value = parseNumber(text) ?? 0;
    if (!(value > 0))
      throw new InputError(`${this.source}: travelTime is ${quote(text)}. It must be a positive number.`);
    this.#stated = { value, rounding: roundingOf([text]) };
    this.#hasTimes = true;
  }

  #lengthIn(line: Line, text: string | undefined, name: string): number {
    const value = line.positiveNumberIn(text, name);
    this.#marks.note(line, text);
    return value;
  }
}

export function checkBallCount(count: number, at: { readonly place: string }): void {
  if (count <= LIMITS.unstoredBalls) return;
  throw new InputError(`${at.place}: the limit is ${LIMITS.unstoredBalls} balls in a file.`);
}
