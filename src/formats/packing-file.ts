export type { ExportedPacking, PackingFormat } from "./packing/exported.js";
export { writePacking } from "./packing/write.js";
