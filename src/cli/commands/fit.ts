import type { Command } from "commander";
import type { FitOptions } from "../../commands/fit.js";
import type { Fit, Outcome } from "../../fit/answer.js";
import { fitsPac, isFigureFormat } from "../../formats/packings/exported.js";
import { showRadius } from "../../formats/tables/shown-radius.js";
import { InputError } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import { withNaming } from "../../input/message.js";
import { noteInput } from "../../input/notices.js";
import type { Problem } from "../../problem/problem.js";
import { checkFigure, type PictureOptions } from "../../render/figure.js";
import { databaseName } from "../../store/location.js";
import { asFlag, EXIT, say } from "../exit.js";
import { addBallFlags, addPlacementFlags, databaseFlag, examples, reportFormatFlag, temporalFlag } from "../flags.js";
import { interruption } from "../interrupt.js";
import { checkedFormat, OUT_FORMATS, writeOut } from "../out.js";
import { addPictureFlags, checkPictureFlags } from "../picture-flags.js";
import { checkStlFlags, type Output, outputOf, type StlFlags, trianglesFlag } from "../stl.js";
import { print, printReport, type ReportFormat } from "../streams.js";

const BOUNDS = {
  lower: "This is a lower bound: a better packing may hold more.",
  upper: "This is an upper bound: a better packing may need less.",
};

const INTERRUPTED = {
  resumable: "Interrupted. Finished work is stored, and the same command continues from there.",
  other: "Interrupted. This is the best answer so far.",
};

export function addFit(program: Command): void {
  const command = addPlacementFlags(
    addBallFlags(
      program.command("fit").description("find how many balls of a radius fit, or the container for n of them"),
    ),
  )
    .option("--radius <length>", "the radius of the balls, or of the largest ball")
    .option("--diameter <length>", "their diameter, in place of --radius")
    .option("--gap <length>", "keep the surfaces of the balls this far apart")
    .option("--clearance <length>", "keep the balls this far from the walls")
    .option("--n <count>", "find the smallest container of this shape for this many balls")
    .option("--vary <parameter>", "change only this parameter of the container, such as h, and find its least value")
    .option("--out <file>", `write the balls of the answer; the ending names the format: ${OUT_FORMATS.join(", ")}`)
    .option("--time <duration>", "wall time at most: 90s, 10m, 1h30m (default: 30s)")
    .option("--seed <seed>", "any number or word")
    .option("--threads <count>", "solver threads (default: one for each core)");
  addPictureFlags(command)
    .addOption(trianglesFlag())
    .addOption(temporalFlag("run on the workers of this Temporal server"))
    .addOption(reportFormatFlag())
    .addOption(databaseFlag())
    .addHelpText(
      "after",
      examples(
        "fit --container sphere:r=5 --radius 1",
        "fit --container rectangle:1000,500 --diameter 25 --gap 2 --out sheet.dxf",
        "fit --container cube --radius 21.35 --n 50",
        "fit --container cylinder:d=10,h=1 --radius 2 --n 20 --vary h --out tube.xyz",
      ),
    )
    .action(run);
}

interface FitFlags extends FitOptions, PictureOptions, StlFlags {
  readonly format: ReportFormat;
  readonly out?: string;
}

function checkFormatSuits(format: Output | undefined, { key, container, walls }: Problem): void {
  if (format === "pac" && !fitsPac(container.key, null, walls)) {
    throw new InputError(
      `The pac format holds only whole balls in a sphere, a cube or a box, not ${key}. End --out in .xyz.`,
    );
  }
}

async function run({ format, out, triangles, view, cut, axes, labels, ...flags }: FitFlags): Promise<void> {
  const outFormat = out === undefined ? undefined : checkedFormat(out);
  const look = { view, cut, axes, labels };
  checkPictureFlags(look, outFormat);
  checkStlFlags({ triangles }, outFormat);
  const output = outFormat && (await outputOf(outFormat, { triangles }));
  // The database is opened only after the first stack is built.
  if (out !== undefined) noteInput(databaseName(flags.db));
  const { findFit } = await import("../../commands/fit.js");
  const options = {
    ...flags,
    signal: interruption(),
    onProgress: radiusReporter(),
    onNotice: withNaming((text) => say(text), asFlag),
  };
  const outcome = await findFit(options, (problem) => {
    checkFormatSuits(output, problem);
    if (typeof output === "object") output.check(problem);
    if (outFormat && isFigureFormat(outFormat)) checkFigure(problem, outFormat, look);
  });
  const { fit: result } = outcome;
  try {
    if (out !== undefined && output) await writeAnswer(outcome, out, output, look);
  } finally {
    // The answer is worth having even if its file cannot be written.
    printReport(result, format, linesOf(result));
    if (format === "json") say(BOUNDS[result.bound]);
    else print(`${BOUNDS[result.bound]}\n`);
  }
  if (result.interrupted) say(flags.vary === undefined && result.stored ? INTERRUPTED.resumable : INTERRUPTED.other);
  if (out === undefined && result.n > LIMITS.balls) {
    say(`A database holds packings of up to ${LIMITS.balls} balls. --out FILE writes this one.`);
  }
  const isUnwritten = out !== undefined && result.n === 0;
  if (isUnwritten) say(`No ball fits, so ${out} is not written.`);
  process.exitCode = result.interrupted ? EXIT.interrupted : isUnwritten ? EXIT.failed : EXIT.done;
}

async function writeAnswer({ balls }: Outcome, out: string, output: Output, look: PictureOptions): Promise<void> {
  if (!balls) return;
  checkFormatSuits(output, balls.problem);
  const { packingOf, writeBalls } = await import("../../fit/write.js");
  writeOut(out, typeof output === "string" ? writeBalls(balls, output, look) : output.write(packingOf(balls)));
}

/** Prints each better radius as it is found. */
function radiusReporter(): FitOptions["onProgress"] {
  let said = "";
  return ({ latest }) => {
    const balls = latest?.n === 1 ? "ball reaches" : "balls reach";
    const line = latest ? `${latest.n} ${balls} radius ${showRadius(latest.radius)}` : said;
    if (line !== said) say(line);
    said = line;
  };
}

function linesOf(fit: Fit): Record<string, string | number | undefined> {
  const { problem, n, radius, nextRadius, gap, clearance, scale, container, stored } = fit;
  const rest = { gap, clearance, "stored in": stored ? problem : undefined };
  if (fit.bound === "upper") return { container, scale, balls: n, radius: radius ?? undefined, ...rest };
  return {
    balls: n,
    "radius up to": radius === null ? undefined : showRadius(radius),
    "one more": nextRadius === undefined ? undefined : `only up to ${showRadius(nextRadius)}`,
    ...rest,
  };
}
