import type { Command } from "commander";
import type { FillOptions } from "../../commands/fill.js";
import type { Bed } from "../../fill/bed.js";
import type { FillProgress } from "../../fill/make-bed.js";
import type { TableFormat } from "../../formats/tables/write.js";
import { InputError } from "../../input/input-error.js";
import { isFileName } from "../../parameters/template.js";
import { EXIT, say } from "../exit.js";
import { checkBedOutput, contentOf, type FillFlags, nowAndThen, runEnsemble } from "../fill-ensemble.js";
import { addBallFlags, choiceFlag, examples, paramFlag, tableFormatFlag } from "../flags.js";
import { interruption } from "../interrupt.js";
import { checkedFormat, OUT_FORMATS, writeOut } from "../out.js";
import { addPictureFlags, checkPictureFlags } from "../picture-flags.js";
import { checkStlFlags, outputOf, trianglesFlag } from "../stl.js";
import { print, printReport } from "../streams.js";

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
    .addOption(paramFlag())
    .option("--realizations <count>", "make this many beds for each combination, and print a table of their statistics")
    .option("--profile <direction>", "add the porosity of thin shells or slices: radial, x, y or z")
    .option("--threads <count>", "beds to make at once (default: one for each core)")
    .option(
      "--out <path>",
      `write the bed; the ending names the format: ${OUT_FORMATS.join(", ")}. For several beds, a folder`,
    )
    .addOption(
      choiceFlag("--bed-format <format>", "the format of the beds in that folder (default: xyz)", OUT_FORMATS),
    );
  addPictureFlags(command)
    .addOption(trianglesFlag())
    .addOption(tableFormatFlag())
    .addHelpText(
      "after",
      examples(
        "fill --container box:20,20,20,periodic=xyz --radius 0.5 --out bed.xyz",
        "fill --container cylinder:d=20,h=30 --sizes uniform:min=0.5,max=1 --density 0.55 --out bed.csv",
        "fill --container sphere --n 2000 --cut x --out bed.svg",
        'fill --param D=4..8 --container "cylinder:d={D},h=20,periodic=z" --radius 0.5 --realizations 10 --profile radial',
      ),
    )
    .action((flags: FillFlags) => (isEnsemble(flags) ? runEnsemble(flags) : run(flags)));
}

function isEnsemble({ params, realizations, container = [] }: FillFlags): boolean {
  const specs = [container].flat().map(String);
  const hasRange = specs.some((spec) => spec.includes("..") && !isFileName(spec));
  return params !== undefined || realizations !== undefined || specs.length > 1 || hasRange;
}

/** Prints a line now and then. The verifier cannot be paused, so Ctrl-C ends the process at once while it runs. */
function progressReporter(): (progress: FillProgress) => void {
  const report = nowAndThen();
  return ({ step, n, pass, fraction }) => {
    const balls = `${n} ${n === 1 ? "ball" : "balls"}`;
    if (step === "verifying") {
      process.removeAllListeners("SIGINT").removeAllListeners("SIGTERM");
      say(`Verifying ${balls}`);
    } else report(`Packing ${balls}: pass ${pass}, ${Math.floor(100 * fraction)}%`);
  };
}

async function run({ format, out, bedFormat, triangles, view, cut, axes, labels, ...flags }: FillFlags): Promise<void> {
  if (bedFormat) {
    throw new InputError(
      "--bed-format is for the folder of several beds. For one bed, the ending of --out names the format.",
    );
  }
  const look = { view, cut, axes, labels };
  const outFormat = out === undefined ? undefined : checkedFormat(out);
  checkPictureFlags(look, outFormat);
  checkStlFlags({ triangles }, outFormat);
  const output = outFormat && (await outputOf(outFormat, { triangles }));
  const [{ orderOf }, { requestOf }, { makeBed }, { bedOf }, { FILL }, { parseOptions }] = await Promise.all([
    import("../../fill/order.js"),
    import("../../fill/request.js"),
    import("../../fill/make-bed.js"),
    import("../../fill/bed.js"),
    import("../../options/commands/fill.js"),
    import("../../options/schema.js"),
  ]);
  const signal = interruption();
  const request = requestOf(orderOf(parseOptions(FILL, flags as FillOptions)));
  if (output) checkBedOutput(request.container, output, look, request.radii.length);
  const made = await makeBed(request, { signal, onProgress: progressReporter() }).catch((error: unknown) => {
    if (error !== signal.reason) throw error;
  });
  if (!made) {
    say("Interrupted. Nothing was written.");
    process.exitCode = EXIT.interrupted;
    return;
  }
  const bed = await bedOf(made);
  if (out !== undefined && output) {
    const content = await contentOf(bed, request.container, output, look);
    // Ending in the middle of the write would leave its temporary file behind.
    interruption();
    writeOut(out, content);
  }
  if (format === "text") printReport(bed, format, linesOf(bed, out));
  if (format === "json") print(await contentOf(bed, request.container, "json"));
  else if (format !== "text" || bed.profile) print(await tableOf(bed, format));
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

/** As text, the bed has its report, so only its profile is a table. */
async function tableOf(bed: Bed, format: TableFormat): Promise<string> {
  const [{ RowBuilder }, { writeProfiles, writeRows }] = await Promise.all([
    import("../../fill/ensemble/row.js"),
    import("../../fill/ensemble/table.js"),
  ]);
  const rows = [new RowBuilder({}).add(bed).row];
  return format === "text" ? `\n${writeProfiles(rows, format)}` : writeRows(rows, format);
}
