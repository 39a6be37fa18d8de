// The arrays of a file in VTK's XML formats: as text, as base64 or appended, and compressed with zlib or not.

import { inflateSync } from "node:zlib";
import { parseXml, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";
import { InputError, quote } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import { parseDecimal } from "../../input/number.js";
import { Digits, singleRounding } from "./digits.js";

const SAVE_AS_ASCII = "Save it with the data mode Ascii";

/** The tag and the underscore that precede appended bytes. */
const RAW_START = /<AppendedData\s+encoding\s*=\s*["']raw["']\s*>\s*_/;

/** The method of `DataView` that reads each of VTK's types. */
const GETTERS = {
  Int8: "getInt8",
  UInt8: "getUint8",
  Int16: "getInt16",
  UInt16: "getUint16",
  Int32: "getInt32",
  UInt32: "getUint32",
  Int64: "getBigInt64",
  UInt64: "getBigUint64",
  Float32: "getFloat32",
  Float64: "getFloat64",
} as const;

export interface Numbers {
  readonly values: Float64Array;
  readonly rounding: number;
  /** The part of the rounding that the digits explain. */
  readonly printed: number;
}

/** Raw appended bytes are neither text nor XML, so they are turned into base64. Any other file stays as it is. */
export function withRawDataAsText(bytes: Uint8Array): Uint8Array {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const [tag, end] = [file.indexOf("<AppendedData"), file.lastIndexOf("</AppendedData>")];
  const opening = tag >= 0 && RAW_START.exec(file.toString("latin1", tag, tag + 200));
  if (!opening) return bytes;
  const start = tag + opening.index + opening[0].length;
  const rest = end < start ? [] : [Buffer.from(file.toString("base64", start, end)), file.subarray(end)];
  return Buffer.concat([file.subarray(0, start), ...rest]);
}

export function childrenOf(element: XmlElement | undefined, ...names: string[]): XmlElement[] {
  return (element?.children ?? [])
    .filter((child) => child instanceof XmlElement)
    .filter(({ name }) => names.includes(name));
}

/** Without the text of the elements in it, which VTK puts after an array's values. */
function ownText({ children }: XmlElement): string {
  return children
    .map((child) => (child instanceof XmlText ? child.text : ""))
    .join("")
    .trim();
}

/** An array's header may be encoded apart from its values, and then ends in padding, where a decoder stops. */
function fromBase64(text: string): Buffer {
  return Buffer.concat(text.split(/=+/).map((part) => Buffer.from(part, "base64")));
}

export class VtkFile {
  readonly root: XmlElement;

  constructor(
    text: string,
    private readonly source: string,
  ) {
    try {
      this.root = parseXml(text.trimStart()).root as XmlElement;
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      if (!/<\/VTKFile\s*>/.test(text)) throw this.error("is cut short: its VTKFile has no end");
      throw this.error(`is not valid XML: ${error.message.split("\n")[0]}`);
    }
  }

  error(defect: string): InputError {
    return new InputError(`${this.source} ${defect}.`);
  }

  /** The first string of an array of the type String. As text, it has the numbers of its bytes. */
  text(array: XmlElement): string {
    const isAscii = array.attributes.format === "ascii";
    const bytes = isAscii ? Buffer.from(ownText(array).split(/\s+/).map(Number)) : this.#bytesOf(array);
    return bytes.toString().split("\0", 1)[0];
  }

  /** An array that should have `count` values. `what` names them in a message. */
  numbers(array: XmlElement, count: number, what: string): Numbers {
    const { format, type } = array.attributes;
    const digits = new Digits();
    const parse = (word: string): number => {
      const value = parseDecimal(word);
      if (value === undefined) throw this.error(`has ${quote(word)} among its ${what}, which is not a finite number`);
      digits.note(word);
      return value;
    };
    const values =
      format === "ascii"
        ? Float64Array.from(ownText(array).split(/\s+/), parse)
        : this.#valuesIn(this.#bytesOf(array), type);
    if (!values.every(Number.isFinite)) throw this.error(`has a value among its ${what} that is not a finite number`);
    if (values.length !== count)
      throw this.error(`has ${values.length} ${what}, but should have ${count}. The file is damaged`);
    const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const printed = digits.rounding;
    return { values, printed, rounding: printed + (type === "Float32" ? singleRounding(largest) : 0) };
  }

  #valuesIn(bytes: Buffer, type: string): Float64Array {
    if (!Object.hasOwn(GETTERS, type)) throw this.error(`has numbers of the unknown type ${quote(String(type))}`);
    const [getter, size] = [GETTERS[type as keyof typeof GETTERS], Number(type.replace(/\D/g, "")) / 8];
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const isLittle = this.root.attributes.byte_order !== "BigEndian";
    return new Float64Array(Math.floor(bytes.length / size)).map((_, i) => Number(view[getter](size * i, isLittle)));
  }

  /** An array's header and data. Those of later arrays may follow. */
  #storedBytesOf(array: XmlElement): Buffer {
    if (array.attributes.format !== "appended") return fromBase64(ownText(array));
    const [appended] = childrenOf(this.root, "AppendedData");
    if (!appended) throw this.error("lacks its appended data. The file is damaged");
    const [text, offset] = [ownText(appended).slice(1), Number(array.attributes.offset)];
    return appended.attributes.encoding === "raw" ? fromBase64(text).subarray(offset) : fromBase64(text.slice(offset));
  }

  /** The header has the number of bytes. With compression it has the number of blocks, two sizes, and each block's. */
  #bytesOf(array: XmlElement): Buffer {
    const { header_type: type = "UInt32", compressor } = this.root.attributes;
    const [bytes, size] = [this.#storedBytesOf(array), type === "UInt64" ? 8 : 4];
    const [count = 0] = this.#valuesIn(bytes.subarray(0, size), type);
    if (!compressor) return bytes.subarray(size, size + count);
    if (compressor !== "vtkZLibDataCompressor")
      throw this.error(`is compressed with ${quote(compressor)}. ${SAVE_AS_ASCII}`);
    let [start, room] = [(3 + count) * size, LIMITS.coordinateBytes];
    const blocks = Array.from(this.#valuesIn(bytes.subarray(3 * size, start), type), (length) => {
      start += length;
      try {
        const block = inflateSync(bytes.subarray(start - length, start), { maxOutputLength: room });
        room -= block.length;
        return block;
      } catch {
        throw this.error(`has compressed data that cannot be read. ${SAVE_AS_ASCII}`);
      }
    });
    return Buffer.concat(blocks);
  }
}
