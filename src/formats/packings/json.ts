import { findTypo, InputError } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import { lenientJson } from "../text/lenient-json.js";
import { countMatches, Line } from "../text/lines.js";
import { printable } from "../text/printable.js";
import { ballLines } from "./ball-lines.js";
import { type Claim, ClaimBuilder, checkBallCount } from "./claim.js";
import type { ExportedPacking } from "./exported.js";
import { labelsFrom } from "./labels.js";

/** Items of lists and objects. A ball takes five, and the rest is room for what other programs add. */
const MAX_ITEMS = 5.5 * LIMITS.unstoredBalls;

/** Other keys are ignored. */
const KEYS = ["centers", "radius", "radii", "container", "speed"];

export function writeJson(packing: ExportedPacking): string {
  const { centers, radii, drawnRadii, ...rest } = packing;
  const rows = ballLines(
    packing,
    ([x, y, z], _, ball) => `    [${x}, ${y}, ${z}]${ball < centers.length - 1 ? "," : ""}`,
  );
  const given = Object.entries(rest).filter(([, value]) => value !== undefined);
  const fields = given.map(([name, value]) => `  "${name}": ${printable(JSON.stringify(value))}`);
  fields.push(`  "centers": [\n${rows}  ]`);
  if (radii) fields.push(`  "radii": [${radii.join(", ")}]`);
  if (drawnRadii) fields.push(`  "drawnRadii": [${drawnRadii.join(", ")}]`);
  return `{\n${fields.join(",\n")}\n}\n`;
}

export function isJson(text: string): boolean {
  return /^\s*[{[]|"cent(ers|res)"\s*:/i.test(text);
}

function lineAt(text: string, source: string, offset: number): Line {
  let number = 1;
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", end + 1)) number++;
  return new Line(source, number, "");
}

/** A syntax error gives its position, or else quotes the ten characters either side of it. */
function offsetOfError(message: string, text: string): number {
  if (message.includes("end of JSON")) return text.length;
  const [, skipped, excerpt] = /, (\.\.\.)?"(.*)"(?:\.\.\.)? is not valid/s.exec(message) ?? [];
  return excerpt ? text.indexOf(excerpt) + (skipped ? 10 : 0) : Number(/position (\d+)/.exec(message)?.[1] ?? 0);
}

function parseValue(text: string, source: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const [offset, end] = [offsetOfError(message, text), text.trimEnd().length];
    if (offset >= end) throw lineAt(text, source, end).error("the file is cut short");
    throw lineAt(text, source, offset).error(
      `this is not valid JSON. ${message.replace(/( in JSON at |, \.*").*/s, "")}`,
    );
  }
}

/** A value as the text of a field, so that it is checked as in any other format. */
function fieldOf(value: unknown): string | undefined {
  if (value === null || value === undefined) return undefined;
  return typeof value === "object" ? "a list or an object" : String(value).trim();
}

/** The line of each item of the list that opens after `start`. Its items hold numbers only. */
function itemLines(text: string, source: string, start: number, count: number): Line[] {
  const item = /\[[^[\]]*\]|[^\s,[\]]+/g;
  let seen = text.indexOf("[", start) + 1;
  let { number } = lineAt(text, source, seen);
  item.lastIndex = seen;
  return Array.from({ length: count }, () => {
    const match = item.exec(text);
    for (; seen < (match?.index ?? 0); seen++) if (text[seen] === "\n") number++;
    return new Line(source, number, match?.[0] ?? "");
  });
}

/** An object like the one that `export` writes, or a bare list of centers. */
export function parseJson(saved: string, source: string): Claim {
  // Parsing takes many times the memory of the text.
  if (countMatches(saved, /[,[{]/g, MAX_ITEMS) > MAX_ITEMS) checkBallCount(Infinity, { place: source });
  const text = lenientJson(saved);
  const root = Object(parseValue(text, source));
  const given = Array.isArray(root) ? [["centers", root] as const] : Object.entries(root);
  const fields = new Map(
    given.map(([name, value]) => [name.toLowerCase().replace(/[-_ ]/g, "").replace("centres", "centers"), value]),
  );
  const offsetOf = (name: string): number => Math.max(0, text.search(new RegExp(`"${name}"\\s*:`, "i")));
  const lineOf = (name: string): Line => lineAt(text, source, offsetOf(name));
  const [centers, radii, radius, n] = ["centers", "radii", "radius", "n"].map((name) => fields.get(name));
  const typo = findTypo([...fields.keys()], KEYS);
  if (typo) throw new InputError(`${source}: the key ${typo}`);
  if (fields.size < given.length)
    throw new InputError(`${source} has two keys that differ only in spelling. Keep one.`);
  if (!Array.isArray(centers)) throw new InputError(`${source} is not a packing: it has no list of "centers".`);

  const lacksZ = centers.length > 0 && centers.every((center) => Array.isArray(center) && center.length === 2);
  const claim = new ClaimBuilder(source, { lacksZ });
  checkBallCount(centers.length, { place: source });
  for (const [ball, line] of itemLines(text, source, offsetOf("cent(ers|res)"), centers.length).entries()) {
    const center: unknown[] = [centers[ball]].flat();
    if (center.length > 3) throw line.error(`a center has ${center.length} numbers. It should be [x, y, z]`);
    claim.addCenter(line, center.map(fieldOf));
  }
  if (fieldOf(n)) claim.expect(lineOf("n").wholeNumberIn(fieldOf(n), "n"), lineOf("n"));
  if (fieldOf(radius)) claim.stateRadius(lineOf("radius"), String(fieldOf(radius)));
  if (fieldOf(radii)) {
    const line = lineOf("radii");
    if (!Array.isArray(radii) || radii.length !== centers.length)
      throw line.error('"radii" should have one for each center');
    for (const each of radii) claim.addRadius(line, fieldOf(each));
  }
  return claim.build(labelsFrom((name) => fieldOf(fields.get(name.toLowerCase()))));
}
