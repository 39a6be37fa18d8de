// A DXF file is a list of groups, each a code and a value. The parsers on npm drop the groups and entities that they do
// not know, such as the direction that mirrors a circle, so the groups are read here.

import type { Vector } from "../../../geometry/vector.js";
import { InputError, quote } from "../../../input/input-error.js";
import { LIMITS } from "../../../input/limits.js";
import { decodeText } from "../../text/decode.js";
import { parseNumber } from "../../text/lines.js";

export interface Group {
  readonly code: number;
  readonly value: string;
  /** Its line, or in a binary file its byte. */
  readonly at: number;
}

const BINARY_START = "AutoCAD Binary DXF\r\n\x1a\0";
const COMMENT = 999;
/** This code and those above it are data of other applications. */
const EXTENDED = 1000;

function* textGroups(text: string, source: string): Generator<Group> {
  let [start, at] = [0, 0];
  const nextLine = (): string => {
    const end = text.indexOf("\n", start);
    const line = text.slice(start, end < 0 ? undefined : end);
    start += line.length + 1;
    at++;
    return line.trim();
  };
  while (start < text.length) {
    const code = nextLine();
    if (code === "") continue;
    if (!/^-?\d{1,4}$/.test(code))
      throw new InputError(
        `${source}, line ${at}: ${quote(code)} is no group code, so this is not a valid DXF file. Export it again.`,
      );
    yield { code: Number(code), value: nextLine(), at };
  }
}

/** For each type of number in a binary file: its bytes, how it is read, and the first and last code of each range. */
const BINARY_NUMBERS: readonly (readonly [
  size: number,
  read: (file: Buffer, at: number) => number | bigint,
  ...ranges: number[],
])[] = [
  [8, (file, at) => file.readDoubleLE(at), 10, 59, 110, 149, 210, 239, 460, 469, 1010, 1059],
  [2, (file, at) => file.readInt16LE(at), 60, 79, 170, 179, 270, 289, 370, 389, 400, 409, 1060, 1070],
  [4, (file, at) => file.readInt32LE(at), 90, 99, 420, 429, 440, 459, 1071, 1071],
  [8, (file, at) => file.readBigInt64LE(at), 160, 169],
  [1, (file, at) => file[at], 290, 299],
];

const BINARY_TYPES = new Map(
  BINARY_NUMBERS.flatMap(([size, read, ...ranges]) =>
    ranges.flatMap((first, i) =>
      Array.from(
        { length: i % 2 === 0 ? ranges[i + 1] - first + 1 : 0 },
        (_, k) => [first + k, { size, read }] as const,
      ),
    ),
  ),
);

/** It ends at a group that is cut short. */
function* binaryGroups(file: Buffer): Generator<Group> {
  // Up to release 12 a code has one byte, and 255 announces one of two bytes.
  const hasShortCodes = file[BINARY_START.length + 1] !== 0;
  for (let at = BINARY_START.length; at + 3 < file.length; ) {
    const isShort = hasShortCodes && file[at] !== 255;
    if (hasShortCodes && !isShort) at++;
    const code = isShort ? file[at] : file.readUInt16LE(at);
    at += isShort ? 1 : 2;
    const type = BINARY_TYPES.get(code);
    const isChunk = (code >= 310 && code <= 319) || code === 1004;
    const end = type ? at + type.size : isChunk ? at + 1 + file[at] : file.indexOf(0, at) + 1;
    if (!(end > at && end <= file.length)) return;
    yield { code, value: type ? String(type.read(file, at)) : file.toString("utf8", at, end - 1), at };
    at = end;
  }
}

/** An entity, a table's entry or the start of a section: a group with the code 0, and the groups after it. */
export class Item {
  constructor(
    readonly type: string,
    /** The file and line. */
    readonly start: string,
    readonly groups: readonly Group[],
  ) {}

  get place(): string {
    const layer = this.text(8);
    return `${this.start} (${this.type}${layer ? ` on layer ${quote(layer)}` : ""})`;
  }

  error(defect: string): InputError {
    return new InputError(`${this.place}: ${defect}.`);
  }

  text(code: number): string | undefined {
    return this.groups.find((group) => group.code === code)?.value;
  }

  /** A name of a layer, a block or a line type, in which letter case makes no difference. */
  name(code: number): string | undefined {
    return this.text(code)?.toUpperCase();
  }

  /** Without a fallback, the group must be there. */
  number(code: number, fallback?: number): number {
    const text = this.text(code);
    if (text !== undefined) return this.#parse(code, text);
    if (fallback === undefined) throw this.error(`the group ${code} is missing`);
    return fallback;
  }

  numbers(code: number): number[] {
    return this.groups.filter((group) => group.code === code).map(({ value }) => this.#parse(code, value));
  }

  hasFlag(code: number, bits: number): boolean {
    return (this.number(code, 0) & bits) !== 0;
  }

  /** `code` is that of x. The point is seen along z. */
  point(code: number): Vector {
    return [this.number(code), this.number(code + 10), 0];
  }

  points(code: number): Vector[] {
    const [xs, ys] = [this.numbers(code), this.numbers(code + 10)];
    if (xs.length !== ys.length) throw this.error(`it has ${xs.length} values of x and ${ys.length} of y`);
    return xs.map((x, i) => [x, ys[i], 0]);
  }

  /** The groups before the first with this code. */
  until(code: number): Item {
    const end = this.groups.findIndex((group) => group.code === code);
    return end < 0 ? this : new Item(this.type, this.start, this.groups.slice(0, end));
  }

  /** The runs of groups that each begin with this code, such as the corners of a polyline. */
  split(code: number): Item[] {
    const runs: Group[][] = [];
    for (const group of this.groups) {
      if (group.code === code) runs.push([]);
      runs.at(-1)?.push(group);
    }
    return runs.map((groups) => new Item(this.type, this.start, groups));
  }

  #parse(code: number, text: string): number {
    const value = parseNumber(text);
    if (value === undefined) throw this.error(`the group ${code} is ${quote(text)}, which is not a finite number`);
    return value;
  }
}

/** The items of each section by its name. The first is the section's start, which in the header has all the groups. */
export function sectionsOf(bytes: Uint8Array, source: string): Map<string, Item[]> {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const head = file.toString("latin1", 0, BINARY_START.length);
  if (/^AC10\d\d/.test(head)) throw new InputError(`${source} is a DWG file. Save it as DXF.`);
  const isBinary = head === BINARY_START;
  const sections = new Map<string, Item[]>();
  let section: Item[] | undefined;
  let groups: Group[] = [];
  let count = 0;
  for (const group of isBinary ? binaryGroups(file) : textGroups(decodeText(bytes, source), source)) {
    const { code, value, at } = group;
    if (code === COMMENT || code >= EXTENDED) continue;
    if (++count > LIMITS.dxfGroups)
      throw new InputError(
        `${source} has more than the limit of ${LIMITS.dxfGroups} groups. Export the outline alone.`,
      );
    if (code !== 0) {
      groups.push(group);
      continue;
    }
    groups = [];
    const item = new Item(value.toUpperCase(), `${source}, ${isBinary ? "byte" : "line"} ${at}`, groups);
    if (item.type === "EOF") break;
    if (item.type === "SECTION" && section) throw item.error("the previous section has no end");
    if (item.type === "SECTION") section = [];
    if (!section) throw item.error("this is outside of any section, so this is not a valid DXF file. Export it again");
    if (item.type !== "ENDSEC") {
      section.push(item);
      continue;
    }
    const name = section[0].name(2) ?? "";
    if (sections.has(name)) throw section[0].error(`this is a second section ${quote(name)}`);
    sections.set(name, section);
    section = undefined;
  }
  if (section) throw new InputError(`${source} is cut short: its last section has no end.`);
  if (!sections.has("ENTITIES"))
    throw new InputError(`${source} has no section ENTITIES, so it is empty, cut short or not a DXF file.`);
  return sections;
}
