import type { Command } from "commander";
import { endWithParent, rerunWithin, unheededCap } from "./address-space.js";
import { endWith, say } from "./exit.js";
import { guardStreams, print } from "./streams.js";

/** Runs the command line. However it fails, it ends with a sentence and an exit code. */
export async function launch(program: Command): Promise<void> {
  guardStreams();
  endWithParent();
  process.on("uncaughtException", (error) => {
    endWith(error);
    process.exit();
  });
  // Commander's messages repeat what was typed.
  const output = { writeOut: print, outputError: (message: string): void => say(message.trimEnd()) };
  for (const command of [program, ...program.commands]) command.configureOutput(output);
  try {
    const cap = unheededCap();
    if (cap === undefined) await program.parseAsync();
    else process.exitCode = await rerunWithin(cap);
  } catch (error) {
    endWith(error);
  }
}
