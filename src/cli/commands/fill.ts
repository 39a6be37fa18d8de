import type { Command } from "commander";
import type { FillOptions } from "../../commands/fill.js";
import type { Bed } from "../../fill/bed.js";
import type { FillProgress } from "../../fill/make-bed.js";
import type { Request } from "../../fill/request.js";
import { canDescribe, EXPORT_FORMATS, type ExportFormat, isFigureFormat } from "../../formats/packings/exported.js";
import { InputError } from "../../input/input-error.js";
import { checkFigure, type PictureOptions } from "../../render/figure.js";
import { EXIT, say } from "../exit.js";
import { addBallFlags, examples, reportFormatFlag } from "../flags.js";
import { interruption } from "../interrupt.js";
import { checkedFormat, writeOut } from "../out.js";
import { addPictureFlags, checkPictureFlags } from "../picture-flags.js";
import { print, printReport, type ReportFormat } from "../streams.js";

const SECONDS_BETWEEN_LINES = 2;

interface FillFlags extends FillOptions, PictureOptions {
  readonly format: ReportFormat;
  readonly out?: string;
}

export function addFill(program: Command): void {
  const command = addBallFlags(
    program.command("fill").description("fill a container with a random bed of balls, for a simulation"),
    "unequal balls, by real radius: lognormal:median=2,sigma=0.3, a mix like 1:30%,0.5:70%, or a sieve table's file",
  )
    .option("--radius <length>", "the radius of equal balls")
    .option("--diameter <length>", "their diameter, in place of --radius")
    .option("--n <count>", "put in this many balls; without a radius or sizes, as large as they jam")
    .option("--density <share>", "fill this share of the container, such as 0.55 (default: as many balls as jam)")
    .option("--gap <length>", "keep the surfaces of the balls this far apart")
    .option("--clearance <length>", "keep the balls this far from the walls")
    .option("--seed <seed>", "any number or word")
    .option("--out <file>", `write the bed; the ending names the format: ${EXPORT_FORMATS.join(", ")}`);
  addPictureFlags(command)
    .addOption(reportFormatFlag())
    .addHelpText(
      "after",
      examples(
        "fill --container box:20,20,20,periodic=xyz --radius 0.5 --out bed.xyz",
        "fill --container cylinder:d=20,h=30 --sizes uniform:min=0.5,max=1 --density 0.55 --out bed.csv",
        "fill --container sphere --n 2000 --cut x --out bed.svg",
      ),
    )
    .action(run);
}

function checkFormatSuits(format: ExportFormat | undefined, { container }: Request): void {
  if (!format || isFigureFormat(format) || canDescribe(format, container.key, null)) return;
  throw new InputError(`The ${format} format cannot describe ${container.name ?? container.key}. End --out in .xyz.`);
}

/** Prints a line now and then. The verifier cannot be paused, so Ctrl-C ends the process at once while it runs. */
function progressReporter(): (progress: FillProgress) => void {
  let dueAt = 0;
  return ({ step, n, pass, fraction }) => {
    const balls = `${n} ${n === 1 ? "ball" : "balls"}`;
    if (step === "verifying") {
      process.removeAllListeners("SIGINT").removeAllListeners("SIGTERM");
      say(`Verifying ${balls}`);
    } else if (performance.now() >= dueAt) {
      dueAt = performance.now() + 1000 * SECONDS_BETWEEN_LINES;
      say(`Packing ${balls}: pass ${pass}, ${Math.floor(100 * fraction)}%`);
    }
  };
}

async function run({ format, out, view, cut, axes, labels, ...flags }: FillFlags): Promise<void> {
  const look = { view, cut, axes, labels };
  const outFormat = out === undefined ? undefined : checkedFormat(out);
  checkPictureFlags(look, outFormat);
  const [{ requestOf }, { makeBed }, { writeBed }, { FILL }, { parseOptions }] = await Promise.all([
    import("../../fill/request.js"),
    import("../../fill/make-bed.js"),
    import("../../fill/write.js"),
    import("../../options/commands/fill.js"),
    import("../../options/schema.js"),
  ]);
  const signal = interruption();
  const request = requestOf(parseOptions(FILL, flags));
  checkFormatSuits(outFormat, request);
  if (outFormat && isFigureFormat(outFormat)) checkFigure(request, outFormat, look);
  const bed = await makeBed(request, { signal, onProgress: progressReporter() }).catch((error: unknown) => {
    if (error !== signal.reason) throw error;
  });
  if (!bed) {
    say("Interrupted. Nothing was written.");
    process.exitCode = EXIT.interrupted;
    return;
  }
  if (out !== undefined && outFormat) {
    const content = await writeBed(bed, request.container, outFormat, look);
    // Ending in the middle of the write would leave its temporary file behind.
    interruption();
    writeOut(out, content);
  }
  if (format === "json") print(await writeBed(bed, request.container, "json"));
  else printReport(bed, format, linesOf(bed, out));
  if (!bed.reached) {
    say(`error: ${bed.shortfall}${out === undefined ? "" : ` ${out} holds that bed.`}`);
    process.exitCode = EXIT.failed;
  } else if (out === undefined && format === "text") say("To keep the bed, add --out FILE.");
}

function linesOf(bed: Bed, out: string | undefined): Record<string, string | number | undefined> {
  const { n, radius, radii, gap, clearance, density, porosity, coordination, contactTolerance } = bed;
  const shown = (length: number): number => Number(length.toPrecision(6));
  return {
    container: bed.containerFile ?? bed.container,
    balls: n,
    radius: radii ? `${shown(radii[0])} to ${shown(radius)}` : shown(radius),
    gap: gap || undefined,
    clearance: clearance || undefined,
    density: density.toFixed(4),
    porosity: porosity.toFixed(4),
    coordination: `${coordination.toFixed(2)} neighbors per ball, within ${100 * contactTolerance}% of touching`,
    "written to": out,
  };
}
