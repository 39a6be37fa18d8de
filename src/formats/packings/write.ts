import { writeBallsCsv } from "./csv.js";
import type { ExportedPacking, PackingFormat } from "./exported.js";
import { writeJson } from "./json.js";
import { writeLammpsData } from "./lammps-data.js";
import { writePac } from "./pac.js";
import { writeTxt } from "./packomania.js";
import { writePck } from "./pck.js";
import { writeVtp } from "./vtp.js";
import { writeXyz } from "./xyz.js";

const WRITERS: Readonly<Record<PackingFormat, (packing: ExportedPacking, authors?: string) => string>> = {
  json: writeJson,
  csv: writeBallsCsv,
  xyz: writeXyz,
  pck: writePck,
  txt: writeTxt,
  pac: writePac,
  vtp: writeVtp,
  data: writeLammpsData,
};

/** Every number has the fewest digits that read back to the same double. Only pck names `authors`. */
export function writePacking(packing: ExportedPacking, format: PackingFormat, authors?: string): string {
  return WRITERS[format](packing, authors);
}
