import { spawnSync } from "node:child_process";
import { TestRunner } from "vitest";
import { findProgram } from "./executables.js";

const HOW_TO_INSTALL = {
  sh: "On Windows, run the tests in WSL.",
  bash: "Install it with `apt-get install bash` or `apk add bash`. On Windows, run the tests in WSL.",
  openssl: "Install it with `apt-get install openssl` or `brew install openssl`.",
  pgbouncer: "Install it with `apt-get install pgbouncer` or `brew install pgbouncer`. Debian puts it in /usr/sbin.",
  python3: "Install it with `apt-get install python3` or `brew install python`.",
  sqlite3: "Install it with `apt-get install sqlite3` or `brew install sqlite`.",
};

/** Skips the current test and prints why. In CI it fails instead, so that CI never passes with tests left out. */
export function skipUnlessInCi(reason: string): never {
  const current = TestRunner.getCurrentTest();
  if (!current || !["", "false", "0"].includes(process.env.CI ?? "")) throw new Error(reason);
  console.warn(`Skipped: ${reason}`);
  return current.context.skip(reason);
}

/** Call this inside a test that runs the program. */
export function requireProgram(name: keyof typeof HOW_TO_INSTALL) {
  if (!findProgram(name)) skipUnlessInCi(`This test needs ${name}, which is not on the path. ${HOW_TO_INSTALL[name]}`);
}

export const PYTHON = process.env.PYTHON ?? "python3";

/** Call this inside a test whose Python imports the module. */
export function requirePythonModule(name: "vtk" | "ase" | "pandas" | "ezdxf") {
  if (spawnSync(PYTHON, ["-c", `import ${name}`]).status !== 0) {
    skipUnlessInCi(`${PYTHON} lacks ${name}. Run \`pip install ${name}\`, or set PYTHON to a Python that has it.`);
  }
}
