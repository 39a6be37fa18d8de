// The format stl, for every command that writes balls.

import { Option } from "commander";
import type { ExportedPacking, ExportFormat } from "../formats/packings/exported.js";
import { InputError } from "../input/input-error.js";
import { notify } from "../input/notices.js";
import type { Problem } from "../problem/problem.js";
import type { OutFormat } from "./out.js";

export interface StlFlags {
  readonly triangles?: string;
}

/** Writes the STL files of one command. */
export interface StlWriter {
  /** Refuses a problem, or about this many balls of it, before the work is done. */
  check(problem: Pick<Problem, "container" | "speed">, balls?: number): void;
  write(packing: ExportedPacking): Uint8Array;
}

export function trianglesFlag(): Option {
  return new Option(
    "--triangles <count>",
    "triangles for each ball of an stl file: 20, 80, 320, 1280 (default), 5120 or 20480",
  );
}

/** How a file is written: as the text of a format, or as STL. */
export type Output = ExportFormat | StlWriter;

export function checkStlFlags({ triangles }: StlFlags, format: OutFormat | undefined): void {
  if (triangles === undefined || format === "stl") return;
  throw new InputError("--triangles is for the format stl. Give --out a file that ends in .stl.");
}

/** The code for STL is loaded only for that format. */
export async function outputOf(format: OutFormat, { triangles: given }: StlFlags): Promise<Output> {
  if (format !== "stl") return format;
  const [{ checkStl, checkStlSize, resolutionOf, writeStl }, { triangleCount }, { parseField }] = await Promise.all([
    import("../render/stl.js"),
    import("../options/triangles.js"),
    import("../options/schema.js"),
  ]);
  const triangles = parseField("triangles", triangleCount, given);
  const { depth, lostVolume } = resolutionOf(triangles);
  const [deviation, loss] = [depth, lostVolume].map((share) => `${Number((100 * share).toPrecision(2))}%`);
  return {
    check({ container, speed }, balls = 0) {
      checkStl({ dimension: container.dimension, speed });
      checkStlSize(balls, triangles);
    },
    write(packing) {
      const bytes = writeStl(packing, triangles);
      notify(
        `Each ball has ${triangles} triangles, which lie up to ${deviation} of its radius inside it, and hold ${loss} less volume.`,
      );
      return bytes;
    },
  };
}
