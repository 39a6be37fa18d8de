import type { Container } from "../../geometry/container.js";
import { Space } from "../../geometry/space.js";
import { LIMITS } from "../../input/limits.js";
import type { ReadAs } from "../../options/read-as.js";
import { decodeText, readBytes } from "../text/decode.js";
import type { Claim } from "./claim.js";
import { parseRows } from "./csv.js";
import type { PackingFormat } from "./exported.js";
import { isMercury, isYade, parseMercury, parseYade } from "./granular.js";
import { isJson, parseJson } from "./json.js";
import { isLammpsData, parseLammpsData } from "./lammps-data.js";
import { isLammpsDump, parseLammpsDump } from "./lammps-dump.js";
import { refuseOtherFormat, refuseRadiusTable, SIGNATURE_BYTES } from "./other-formats.js";
import { isPac, parsePac } from "./pac.js";
import { withRawDataAsText } from "./vtp-arrays.js";
import { isVtp, parseVtp } from "./vtp-reader.js";
import { isXyz, parseXyz } from "./xyz.js";

interface Reader {
  recognizes(text: string, source: string): boolean;
  parse(text: string, source: string, readAs?: ReadAs): Claim;
}

/** Readers are tried in this order. A format marked "rows" has no signature, and is left to `parseRows`. */
const READERS: Readonly<Record<PackingFormat | "dump" | "yade" | "mercury", Reader | "rows">> = {
  vtp: { recognizes: isVtp, parse: parseVtp },
  json: { recognizes: isJson, parse: parseJson },
  pac: { recognizes: isPac, parse: parsePac },
  xyz: { recognizes: isXyz, parse: parseXyz },
  dump: { recognizes: isLammpsDump, parse: parseLammpsDump },
  data: { recognizes: isLammpsData, parse: parseLammpsData },
  yade: { recognizes: isYade, parse: parseYade },
  mercury: { recognizes: isMercury, parse: parseMercury },
  csv: "rows",
  pck: "rows",
  txt: "rows",
};

/** Reads coordinates in any known format. The format is detected from the content. */
export function parsePacking(text: string, source: string, readAs?: ReadAs, container?: Container): Claim {
  refuseOtherFormat(text.slice(0, SIGNATURE_BYTES), source);
  for (const reader of Object.values(READERS)) {
    if (reader !== "rows" && reader.recognizes(text, source)) return reader.parse(text, source, readAs);
  }
  refuseRadiusTable(text.slice(0, SIGNATURE_BYTES), source);
  return parseRows(text, source, readAs, container && new Space(container).dimension);
}

/** `container` is the one that the user names. It tells what columns without a heading are. */
export function readPacking(path: string, readAs?: ReadAs, container?: Container): Claim {
  const bytes = readBytes(path, { kind: "a file of coordinates", bytes: LIMITS.coordinateBytes });
  refuseOtherFormat(String.fromCharCode(...bytes.subarray(0, SIGNATURE_BYTES)), path);
  return parsePacking(decodeText(withRawDataAsText(bytes), path), path, readAs, container);
}
