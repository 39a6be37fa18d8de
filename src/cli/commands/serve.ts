import { once } from "node:events";
import type { Command } from "commander";
import type { ServeOptions } from "../../commands/serve.js";
import { isMissingFile } from "../../store/location.js";
import { say } from "../exit.js";
import { addProblemFlags, databaseFlag, examples, temporalFlag } from "../flags.js";
import { interruption } from "../interrupt.js";
import { print } from "../streams.js";

export function addServe(program: Command): void {
  const command = program
    .command("serve")
    .description("show campaigns, tables and packings in a browser, until Ctrl-C")
    .option("--port <number>", "0 takes any free port (default: 7405)")
    .option("--host <address>", "0.0.0.0 lets other machines in (default: 127.0.0.1)")
    .option("--public", "reading needs no token, even if the database is protected")
    .option("--control", "whoever has the token can start, pause and delete campaigns, and run fits")
    .addOption(temporalFlag("with --control, send the runs to this Temporal server"))
    .option(
      "--threads <count>",
      "solver threads that its runs share (default: one for each core; none with --temporal)",
    )
    .option("--against <file>", "add the gap to a file of n and radius, for the problem that the next flags name");
  addProblemFlags(command)
    .addOption(databaseFlag())
    .addHelpText(
      "after",
      examples("serve", "serve --control --threads 8", "serve --port 8080 --against radius.txt --container sphere"),
    )
    .action(async (flags: ServeOptions) => {
      const signal = interruption();
      const { serve } = await import("../../commands/serve.js");
      const { url, database, exposed, token, needsToken, close } = await serve({ ...flags, onNotice: say });
      say(
        isMissingFile(database)
          ? `There is no ${database} yet. It shows once a sweep makes it.`
          : `Showing ${database}.`,
      );
      if (exposed && !needsToken) say("Whoever can reach this port can read every result, without a token.");
      // Standard output may go to a log, and a token of the user's own lasts longer than this process.
      const isChosen = token === process.env.PACKSWEEP_TOKEN;
      const use = needsToken ? "Reading" : flags.control && "Control";
      if (use) say(`${use} needs the token ${isChosen ? "in PACKSWEEP_TOKEN" : "at the end of this address"}.`);
      print(`${url}${use && !isChosen ? `#token=${token}` : ""}\n`);
      if (!signal.aborted) await once(signal, "abort");
      await close();
    });
}
