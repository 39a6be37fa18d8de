import { type Command, Option } from "commander";
import { DEFAULT_TOLERANCE } from "../campaign/objective.js";
import { SUBSET_NAMES } from "../campaign/selection.js";
import { TABLE_FORMATS } from "../formats/tables/write.js";
import { didYouMean, InputError, quote } from "../input/input-error.js";
import { SHAPES } from "../problem/shapes.js";

const REPEATABLE = new WeakSet<Option>();

/** A flag whose values add up. The command gets them as a list, in the order given. */
export function repeatableFlag(flag: string, meaning: string): Option {
  const option = new Option(flag, meaning).argParser((value, earlier: string[] = []) => [...earlier, value]);
  REPEATABLE.add(option);
  return option;
}

/** Refuses a second use of each of a command's other flags. Commander would silently keep only the last. */
export function refuseRepeats(command: Command): void {
  for (const option of command.options) {
    let uses = 0;
    command.on(`option:${option.name()}`, (value?: string) => {
      if (++uses > 1 && !REPEATABLE.has(option))
        throw new InputError(`${option.long} is given more than once. Give it once.`);
      // Commander would take the next flag for the value, as when a script's variable is empty.
      if (value && command.options.some(({ long }) => long === value)) {
        throw new InputError(`${option.long} has no value before ${value}. Give it one.`);
      }
    });
  }
}

/** The flags that define a problem. Each is a field of `ProblemOptions`, and every command takes them alike. */
export function addProblemFlags(command: Command): Command {
  return addPlacementFlags(addBallFlags(command)).option("--speed <expression>", SPEED);
}

/** The same flags for a command that takes several problems. Each is a field of `StudyOptions`. */
export function addStudyFlags(command: Command): Command {
  // Each use of the flag is a problem of its own, which in the library is a list inside the list.
  const sizes = repeatableFlag("--sizes <spec>", RELATIVE_SIZES).argParser((spec, earlier: string[][] = []) => [
    ...earlier,
    [spec],
  ]);
  return addPlacementFlags(addBallFlags(command, sizes))
    .addOption(repeatableFlag("--speed <expression>", SPEED))
    .addOption(paramFlag());
}

export function addPlacementFlags(command: Command): Command {
  return command
    .option("--walls <what>", "what must be inside: the whole balls (default), or only their centers")
    .option("--fixed <file>", "centers that cannot move, as x, y and z or depth; they count in n");
}

/** The flags that choose stored rows. Each is a field of `RowOptions`. */
export function addRowFlags(command: Command): Command {
  return addStudyFlags(command)
    .addOption(countsFlag("only these numbers of balls"))
    .option("--campaign <name>", "only this campaign's own results")
    .option("--against <file>", "compare with a file of n and radius, in place of the stored references")
    .option("--only <rows>", `only some rows: ${SUBSET_NAMES.join(", ")}, or a range of n`)
    .option("--sort <field>", "order the rows by a field or a parameter: gap, or -density for the largest first");
}

export function paramFlag(): Option {
  const option = repeatableFlag(
    "--param <name=values>",
    "a parameter, as in q=0.3..0.9:0.1 or a=1,2,4. Write {q} or {1/q} for a number in a container, sizes or speed",
  );
  option.attributeName = (): string => "params";
  return option;
}

const SPEED = 'measure by travel time at this speed: "1 + 0.5*z", or a file';

const RELATIVE_SIZES =
  "unequal balls, by relative radius: 1..10, 1..n, a mix like 1:30%,0.5:70%, a distribution like lognormal:median=2,sigma=0.3, or a file";

/** The flags that define a problem without a speed. `sizes` is that flag, or its help. */
export function addBallFlags(command: Command, sizes: string | Option = RELATIVE_SIZES): Command {
  const shapes = [...SHAPES].map(([name, { parameters, example }]) =>
    Object.keys(parameters).length > 1 ? example : name,
  );
  return command
    .addOption(
      repeatableFlag(
        "--container <spec>",
        `a file (.off, .obj, .stl, .wkt, .dxf, .svg, .yaml, .json), or one of: ${shapes.join("  ")}`,
      ),
    )
    .addOption(typeof sizes === "string" ? new Option("--sizes <spec>", sizes) : sizes)
    .addOption(
      repeatableFlag(
        "--read-as <columns>",
        'what the columns of a table hold, by heading or number: "Dp=diameter,3=ignore"',
      ),
    );
}

/** The flags of the commands that run a campaign. */
export function addRunFlags(command: Command): Command {
  return command
    .option("--restarts <count>", "restarts for each n in all, earlier runs included")
    .option("--time <duration>", "wall time for this run, shared among all n: 90s, 10m, 1h30m")
    .option("--cpu-time <duration>", "CPU time for this run, over all threads; waiting for workers uses none: 500h")
    .option("--until-hits <count>", "stop each n once this many restarts have reached its best radius")
    .option("--until <state>", "stop each n once it has matched or beaten its reference, or is settled")
    .option(
      "--only <cases>",
      "work only on some cases: behind, unsettled, another word of `table --only`, or a range of n",
    )
    .option("--maximize <field>", "add values of the parameters around the best rows, to maximize density or radius")
    .option(
      "--tolerance <share>",
      `the spacing at which --maximize ends, as a share of each range (default: ${DEFAULT_TOLERANCE})`,
    )
    .option("--from-best", "start from the best packings in the database, imports included")
    .option("--threads <count>", "solver threads (default: one for each core)")
    .addOption(tableFormatFlag())
    .addOption(databaseFlag());
}

const STANDARD_ADDRESS = "$TEMPORAL_ADDRESS, else Temporal's profile, else localhost:7233";

export function temporalFlag(meaning: string, byDefault = STANDARD_ADDRESS): Option {
  return new Option("--temporal [address]", `${meaning}, as HOST:PORT (default: ${byDefault})`);
}

/** The flags that move a run to a cluster. */
export function addClusterFlags(command: Command): Command {
  return command
    .addOption(temporalFlag("run on the workers of this Temporal server"))
    .option("--weight <number>", "campaigns share a cluster's time in proportion to their weights (default: 1)")
    .option(
      "--round-size <count>",
      "restarts in each round of an n, so that few n can fill many workers (default: doubling from 8)",
    )
    .option("--detach", "with --temporal: return at once, and leave the run to `worker --coordinator`");
}

export function countsFlag(meaning: string): Option {
  return repeatableFlag("--n <range>", `${meaning}: 12, 2..50, 10..200:10, or several joined by commas`);
}

/** A flag that takes one of some words, in any letter case. */
export function choiceFlag(flag: string, meaning: string, choices: readonly string[]): Option {
  const option = new Option(flag, meaning).choices(choices);
  return option.argParser((given) => {
    if (choices.includes(given.toLowerCase())) return given.toLowerCase();
    throw new InputError(`${option.long} ${quote(given)} is not known to this command. ${didYouMean(given, choices)}`);
  });
}

export function formatFlag(formats: readonly string[], meaning = "how to print the result"): Option {
  return choiceFlag("--format <format>", meaning, formats);
}

export function tableFormatFlag(): Option {
  return formatFlag(TABLE_FORMATS).default("text");
}

/** For a result that is one record, and no table. */
export function reportFormatFlag(): Option {
  return formatFlag(["text", "json"]).default("text");
}

export function databaseFlag(): Option {
  return new Option(
    "--db <file>",
    "the results database: a file or a postgresql:// URL (default: $PACKSWEEP_DB, else ./packsweep.db)",
  );
}

export function examples(...commands: string[]): string {
  return ["", "Examples:", ...commands.map((command) => `  packsweep ${command}`)].join("\n");
}
