import type { Command } from "commander";
import type { FalseRadius } from "../../claims/stored.js";
import type { Verdict, Verification } from "../../claims/verdict.js";
import type { VerifyOptions } from "../../commands/verify.js";
import { showRadius } from "../../formats/tables/shown-radius.js";
import { type Column, writeTable } from "../../formats/tables/write.js";
import { InputError } from "../../input/input-error.js";
import { LIMITS } from "../../input/limits.js";
import { hasDensity } from "../../problem/results.js";
import { EXIT, say } from "../exit.js";
import { addProblemFlags, databaseFlag, examples, reportFormatFlag } from "../flags.js";
import { print, printReport, type ReportFormat } from "../streams.js";

const FAULT_COLUMNS: readonly Column<FalseRadius>[] = [
  { name: "id", value: (row) => row.id },
  { name: "problem", value: (row) => row.problem },
  { name: "n", value: (row) => row.n },
  { name: "campaign", value: (row) => row.campaign },
  { name: "claimed", value: (row) => row.claimed, show: showRadius },
  { name: "radius", value: (row) => row.radius, show: showRadius },
];

export function addVerify(program: Command): void {
  const command = program
    .command("verify")
    .description("recompute the radius of the packing in a file, or of every packing in a database")
    .argument("[file]", "json, csv, xyz, pck, pac, vtp, a LAMMPS data file or dump, or a published table of centers");
  addProblemFlags(command)
    .option("--shift <x,y,z>", "move every center by these lengths")
    .option("--rescale", "scale the file to a --container of the same shape and another size")
    .addOption(reportFormatFlag())
    .addOption(databaseFlag())
    .addHelpText(
      "after",
      "\nIt exits with 1 if a radius is larger than its centers allow. In a database, it lowers that radius.",
    )
    .addHelpText(
      "after",
      examples("verify sphere-13.xyz", "verify centers.txt --container cylinder:d=1,h=2", "verify --db backup.db"),
    )
    .action(async (file: string | undefined, { format, ...flags }: VerifyOptions & { format: ReportFormat }) => {
      const valid = await (file === undefined ? reportDatabase(flags, format) : reportFile(file, flags, format));
      process.exitCode = valid ? EXIT.done : EXIT.failed;
    });
}

async function reportFile(file: string, flags: VerifyOptions, format: ReportFormat): Promise<boolean> {
  const [{ verifyFile }, { VERIFY }, { parseOptions }] = await Promise.all([
    import("../../claims/verdict.js"),
    import("../../options/commands/files.js"),
    import("../../options/schema.js"),
  ]);
  const verdict = await verifyFile(file, parseOptions(VERIFY, flags));
  const { verification, advice } = verdict;
  printReport(verification, format, linesOf(verdict));
  if (advice) say(advice);
  return verification.valid;
}

async function reportDatabase({ db, ...others }: VerifyOptions, format: ReportFormat): Promise<boolean> {
  if (db === undefined) throw new InputError("No file is given. Name one, or verify a whole database with --db.");
  if (Object.keys(others).length > 0) {
    throw new InputError("Without a file, verify checks the whole database, and takes only --db and --format.");
  }
  const result = await (await import("../../commands/verify.js")).verifyDatabase({ db });
  const { database, packings, valid, faults, corrected } = result;
  const outcome = corrected
    ? "Each was lowered to the true one"
    : "The database cannot be written, so none was lowered";
  const verdict = valid ? "every radius holds" : `radii that did not hold: ${faults.length}. ${outcome}`;
  printReport(result, format, { database, packings, verdict });
  if (!valid && format === "text") print(`\n${writeTable(faults, FAULT_COLUMNS, format)}`);
  return valid;
}

function worstPairOf({ balls: [first, second], wall }: Verification["worst"]): string {
  if (wall) return `ball ${first} and a wall`;
  return first === second ? `ball ${first} and its periodic image` : `balls ${first} and ${second}`;
}

function structureOf({ n, contacts, wallContacts, loose }: Verification): string {
  if (contacts !== null) return `${contacts} contacts, ${wallContacts} of them with walls; ${loose} loose`;
  if (n > LIMITS.drawnBalls) return `unknown: contacts are counted for up to ${LIMITS.drawnBalls} balls`;
  return "unknown: the packing has not converged far enough to show its contacts";
}

function linesOf({ verification: result, needsSingle }: Verdict): Record<string, string | number | undefined> {
  const { problem, inferred, scale, n, claimed, radius, error, worst } = result;
  return {
    problem: inferred ? `${problem} (inferred from the balls; if wrong, give --container)` : problem,
    scale: scale === 1 ? undefined : `the file's lengths times ${scale}`,
    n,
    "claimed radius": claimed ?? "none",
    "true radius": error === null ? radius : `${radius} (numerical, lowered by its error of ${error.toExponential(1)})`,
    "worst pair": worstPairOf(worst),
    "free radius": result.freeRadius && `${result.freeRadius} (fixed centers limit the true radius)`,
    density: radius > 0 && hasDensity(result) ? result.density.toFixed(6) : undefined,
    "covering radius": result.coveringRadius?.toPrecision(6),
    structure: radius > 0 ? structureOf(result) : undefined,
    verdict: needsSingle ? "the claim holds, to single precision" : verdictOf(result),
  };
}

function verdictOf({ valid, proved, claimed, radius, worst }: Verification): string {
  if (radius <= 0) return `no packing: ${worst.wall ? "a center is not inside the container" : "two centers coincide"}`;
  const proof = proved ? ", proved in exact arithmetic" : "";
  if (claimed === null) return `a valid packing${proof}`;
  if (valid) return claimed <= radius || proved ? `the claim holds${proof}` : "the claim holds, to the digits written";
  return `the claim is too large, by a relative ${(claimed / radius - 1).toExponential(1)}`;
}
