import { createRequire } from "node:module";
import { Command } from "commander";
import { listenToNotices } from "../input/notices.js";
import { addArchive } from "./commands/archive.js";
import { addCompare } from "./commands/compare.js";
import { addCopy } from "./commands/copy.js";
import { addDelete } from "./commands/delete.js";
import { addExport } from "./commands/export.js";
import { addFill } from "./commands/fill.js";
import { addFit } from "./commands/fit.js";
import { addImport } from "./commands/import.js";
import { addPlot } from "./commands/plot.js";
import { addReferences } from "./commands/references.js";
import { addRename } from "./commands/rename.js";
import { addResume } from "./commands/resume.js";
import { addServe } from "./commands/serve.js";
import { addStatus } from "./commands/status.js";
import { addStop } from "./commands/stop.js";
import { addSweep } from "./commands/sweep.js";
import { addTable } from "./commands/table.js";
import { addVerify } from "./commands/verify.js";
import { addWorker } from "./commands/worker.js";
import { addWorkers } from "./commands/workers.js";
import { say } from "./exit.js";
import { examples, refuseRepeats } from "./flags.js";
import { print } from "./streams.js";

const { version, description } = createRequire(import.meta.url)("#package");

export const program = new Command("packsweep")
  .description(`${description}.`)
  .version(version)
  .exitOverride()
  .addHelpText(
    "after",
    examples(
      "sweep --container sphere --n 2..30",
      "table --container sphere --format csv",
      "export --container sphere --n 13 --out sphere-13.json",
      "sweep --help",
    ),
  );

// Each command imports its function only when it runs, so that --help need not load the database or the solver.
const commands = [
  addSweep,
  addResume,
  addStatus,
  addStop,
  addTable,
  addPlot,
  addCompare,
  addExport,
  addArchive,
  addVerify,
  addImport,
  addReferences,
  addFit,
  addFill,
  addCopy,
  addRename,
  addDelete,
  addServe,
  addWorker,
  addWorkers,
];
for (const add of commands) add(program);
program.commands.forEach(refuseRepeats);

listenToNotices(say);

// Commander's messages repeat what was typed.
const output = { writeOut: print, outputError: (message: string): void => say(message.trimEnd()) };
for (const command of [program, ...program.commands]) command.configureOutput(output);
