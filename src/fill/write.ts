import { type ExportFormat, isFigureFormat } from "../formats/packings/exported.js";
import { writePacking } from "../formats/packings/write.js";
import type { Container } from "../geometry/container.js";
import type { FigureOptions } from "../render/figure.js";
import type { Bed } from "./bed.js";

/** The content of a file of any format. The code for pictures is loaded only for a picture. */
export async function writeBed(
  bed: Bed,
  container: Container,
  format: ExportFormat,
  look: FigureOptions = {},
): Promise<string> {
  if (!isFigureFormat(format)) return writePacking(bed, format);
  return (await import("./draw.js")).drawBed(bed, container, format, look);
}
