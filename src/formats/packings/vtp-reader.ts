// Reads the points of VTK's XML PolyData, if its arrays are ASCII, or binary and not compressed.

import { centerOf } from "../../geometry/vector.js";
import { InputError, quote } from "../../input/input-error.js";
import { parseDecimal } from "../../input/number.js";
import { type Claim, checkBallCount, noteNoRadius } from "./claim.js";
import { Digits, singleRounding } from "./digits.js";
import { labelsFrom, parsePairs } from "./labels.js";

const SAVE_AS_ASCII = "Save it with the data mode Ascii";

/** An XML element, with the names of its attributes in lower case. */
interface Element {
  readonly attributes: Map<string, string>;
  readonly content: string;
}

interface Numbers {
  readonly values: Float64Array;
  readonly rounding: number;
  /** The part of the rounding that the digits explain. */
  readonly printed: number;
}

export function isVtp(text: string): boolean {
  return /^\s*(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<VTKFile\b/.test(text);
}

/** The elements whose name matches a pattern. None of those that are read holds another of its own name. */
function elementsIn(text: string, name: string, source: string): Element[] {
  const opening = new RegExp(`<(${name})(\\s[^<>]*)?>`, "g");
  const elements: Element[] = [];
  for (let tag = opening.exec(text); tag; tag = opening.exec(text)) {
    const end = tag[0].endsWith("/>") ? opening.lastIndex : text.indexOf(`</${tag[1]}>`, opening.lastIndex);
    if (end < 0) throw new InputError(`${source} is cut short: its ${tag[1]} has no end.`);
    elements.push({ attributes: parsePairs(tag[2] ?? ""), content: text.slice(opening.lastIndex, end) });
    opening.lastIndex = end;
  }
  return elements;
}

/** VTK may put elements with information after an array's values. */
function valuesText({ content }: Element): string {
  return content.split("<", 1)[0].trim();
}

class VtpFile {
  readonly #root: Element;

  constructor(
    text: string,
    private readonly source: string,
  ) {
    [this.#root] = elementsIn(text, "VTKFile", source);
    if (this.#root?.attributes.get("type") !== "PolyData")
      throw this.error("is not VTK PolyData. Save it as a .vtp file");
  }

  error(defect: string): InputError {
    return new InputError(`${this.source} ${defect}.`);
  }

  elements(name: string): Element[] {
    return elementsIn(this.#root.content, name, this.source);
  }

  /** The arrays of a section, by their names in lower case. */
  arrays(section: string): Map<string, Element> {
    const arrays = elementsIn(this.elements(section)[0]?.content ?? "", "DataArray|Array", this.source);
    return new Map(arrays.map((array) => [array.attributes.get("name")?.toLowerCase() ?? "", array]));
  }

  #bytesOf(array: Element): Buffer {
    const { attributes } = this.#root;
    if (
      array.attributes.get("format") !== "binary" ||
      attributes.has("compressor") ||
      attributes.get("byte_order") === "BigEndian"
    ) {
      throw this.error(`has appended, compressed or big-endian arrays. ${SAVE_AS_ASCII}`);
    }
    return Buffer.from(valuesText(array), "base64").subarray(attributes.get("header_type") === "UInt64" ? 8 : 4);
  }

  text(array: Element): string {
    const isAscii = array.attributes.get("format") === "ascii";
    const bytes = isAscii ? Buffer.from(valuesText(array).split(/\s+/).map(Number)) : this.#bytesOf(array);
    return bytes.toString().split("\0", 1)[0];
  }

  numbers(array: Element, count: number, what: string): Numbers {
    const type = array.attributes.get("type");
    const digits = new Digits();
    let values: Float64Array;
    if (array.attributes.get("format") === "ascii") {
      values = Float64Array.from(valuesText(array).split(/\s+/), (word) => {
        const value = parseDecimal(word);
        if (value === undefined) throw this.error(`has ${quote(word)} among its ${what}, which is not a finite number`);
        digits.note(word);
        return value;
      });
    } else {
      if (type !== "Float64" && type !== "Float32")
        throw this.error(`has ${what} of the type ${type}. ${SAVE_AS_ASCII}`);
      const [bytes, size] = [this.#bytesOf(array), type === "Float64" ? 8 : 4];
      values = new Float64Array(Math.floor(bytes.length / size));
      for (let i = 0; i < values.length; i++)
        values[i] = size === 8 ? bytes.readDoubleLE(8 * i) : bytes.readFloatLE(4 * i);
      if (!values.every(Number.isFinite)) throw this.error(`has a value among its ${what} that is not a finite number`);
    }
    if (values.length !== count)
      throw this.error(`has ${values.length} ${what}, but should have ${count}. The file is damaged`);
    const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const printed = digits.rounding;
    return { values, printed, rounding: printed + (type === "Float32" ? singleRounding(largest) : 0) };
  }
}

/** Text of which `isVtp` holds. */
export function parseVtp(text: string, source: string): Claim {
  const file = new VtpFile(text, source);
  const pieces = file.elements("Piece");
  if (pieces.length !== 1) throw file.error(`has ${pieces.length} pieces. It should hold one packing`);
  const n = Number(pieces[0].attributes.get("numberofpoints"));
  const [points] = file.arrays("Points").values();
  if (!points || !Number.isInteger(n) || n < 1) throw file.error("has no points. Each ball should have one");
  checkBallCount(n, { place: source });
  const coordinates = file.numbers(points, 3 * n, "coordinates");

  const data = file.arrays("PointData");
  const sizeArray = data.get("traveltime") ?? data.get("radius") ?? data.get("diameter");
  if (!sizeArray) noteNoRadius({ place: source }, [...data.keys()]);
  const sizes = sizeArray && file.numbers(sizeArray, n, "sizes");
  const factor = data.has("radius") ? 1 : 0.5;
  const radii = sizes && Array.from(sizes.values, (size) => size * factor);
  const flat = radii?.findIndex((radius) => radius <= 0) ?? -1;
  if (flat >= 0) throw file.error(`gives ball ${flat + 1} the radius ${radii?.[flat]}. It must be positive`);

  const isSingle = [coordinates, sizes].some((numbers) => numbers && numbers.rounding > numbers.printed);
  const fields = file.arrays("FieldData");
  return {
    source,
    labels: labelsFrom((name) => {
      const array = fields.get(name.toLowerCase());
      return array?.attributes.get("type") === "String" ? file.text(array) : undefined;
    }),
    centers: Array.from({ length: n }, (_, ball) => centerOf(coordinates.values, ball)),
    radii,
    radius: radii?.reduce((a, b) => Math.max(a, b)),
    rounding: { coordinate: coordinates.rounding, radius: (sizes?.rounding ?? 0) * factor },
    printedRounding: isSingle ? { coordinate: coordinates.printed, radius: (sizes?.printed ?? 0) * factor } : undefined,
  };
}
