import { Command } from "commander";
import { refuseRepeats } from "../../src/cli/flags.js";

const modules = import.meta.glob<Record<string, (program: Command) => void>>("../../src/cli/commands/*.ts", {
  eager: true,
});

/** The command line's grammar: it parses and refuses as the real one does, and then runs nothing. */
export function idleProgram() {
  const program = new Command("packsweep").exitOverride().configureOutput({ writeOut() {}, writeErr() {} });
  for (const module of Object.values(modules)) {
    for (const [name, add] of Object.entries(module)) if (name.startsWith("add")) add(program);
  }
  for (const command of program.commands) refuseRepeats(command.action(() => {}));
  return program;
}
