import { LIMITS } from "../../input/limits.js";
import type { ReadAs } from "../../options/read-as.js";
import { readText } from "../text/decode.js";
import type { Claim } from "./claim.js";
import { parseRows } from "./csv.js";
import type { PackingFormat } from "./exported.js";
import { isJson, parseJson } from "./json.js";
import { isLammpsData, parseLammpsData } from "./lammps-data.js";
import { isLammpsDump, parseLammpsDump } from "./lammps-dump.js";
import { isPac, parsePac } from "./pac.js";
import { isVtp, parseVtp } from "./vtp-reader.js";
import { isXyz, parseXyz } from "./xyz.js";

interface Reader {
  recognizes(text: string, source: string): boolean;
  parse(text: string, source: string): Claim;
}

/** Readers are tried in this order. A format marked "rows" has no signature, and is left to `parseRows`. */
const READERS: Readonly<Record<PackingFormat | "dump", Reader | "rows">> = {
  vtp: { recognizes: isVtp, parse: parseVtp },
  json: { recognizes: isJson, parse: parseJson },
  pac: { recognizes: isPac, parse: parsePac },
  xyz: { recognizes: isXyz, parse: parseXyz },
  dump: { recognizes: isLammpsDump, parse: parseLammpsDump },
  data: { recognizes: isLammpsData, parse: parseLammpsData },
  csv: "rows",
  pck: "rows",
};

/** Reads coordinates in any known format. The format is detected from the content. */
export function parsePacking(text: string, source: string, readAs?: ReadAs): Claim {
  for (const reader of Object.values(READERS)) {
    if (reader !== "rows" && reader.recognizes(text, source)) return reader.parse(text, source);
  }
  return parseRows(text, source, readAs);
}

export function readPacking(path: string, readAs?: ReadAs): Claim {
  return parsePacking(readText(path, { kind: "a file of coordinates", bytes: LIMITS.coordinateBytes }), path, readAs);
}
