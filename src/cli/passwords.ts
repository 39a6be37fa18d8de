// Other users of a machine can read the arguments of a process, as `ps` does, but not its environment.

import { withoutPasswords } from "../store/location.js";

/** Holds the arguments that have a password, by their position, for a process that this one starts. */
const VARIABLE = "PACKSWEEP_HIDDEN_ARGUMENTS";

/** This process's arguments without their passwords, and the environment from which `hideArguments` restores them. */
export function safeArguments(): { args: string[]; env: NodeJS.ProcessEnv } {
  const shown = process.argv.map((argument) => {
    const flag = /^--[\w-]+=/.exec(argument)?.[0] ?? "";
    return flag + withoutPasswords(argument.slice(flag.length));
  });
  const hidden = [...process.argv.entries()].filter(([i, argument]) => argument !== shown[i]);
  return { args: shown.slice(1), env: hidden.length > 0 ? { [VARIABLE]: JSON.stringify(hidden) } : {} };
}

/** Takes the passwords out of the arguments that the system shows. `process.argv` keeps them. */
export function hideArguments(): void {
  const { args, env } = safeArguments();
  // The title is written over the whole command line.
  if (env[VARIABLE]) process.title = ["packsweep", ...args.slice(1)].join(" ");
  for (const [i, argument] of JSON.parse(process.env[VARIABLE] ?? "[]")) process.argv[i] = argument;
  delete process.env[VARIABLE];
}
