import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { table } from "../../src/index.js";
import { EVENTUALLY, MAIN, startProcess } from "../support/processes.js";
import { scratchFolder } from "../support/scratch.js";
import { startShell } from "../support/shell.js";

/** If a debugger did open, it would not take the usual port. */
const NODE = '"$NODE" --inspect-port=0';
const SWEEP = `${NODE} "$MAIN" sweep --container cube --n 2 --threads 1 --time 1h`;
const HAS_RESULT = /best 0\.3169/;

const hasScript = spawnSync("script", ["-qec", "true", "/dev/null"]).status === 0;

/** Runs a script in a terminal. The script writes to the file `pid` the id of the process that may outlive it. */
function inTerminal(script: string) {
  const cwd = scratchFolder();
  const read = (name: string) => (existsSync(join(cwd, name)) ? readFileSync(join(cwd, name), "utf8") : "");
  const env = { NODE: process.execPath, MAIN, SHELL: "/bin/sh", TERM: "xterm" };
  const terminal = startProcess("script", ["-qc", script, "/dev/null"], { cwd, env });
  const signal = (name: NodeJS.Signals) => process.kill(Number.parseInt(read("pid"), 10), name);
  const shows = (text: () => string, pattern: RegExp) => vi.waitFor(() => expect(text()).toMatch(pattern), EVENTUALLY);
  onTestFinished(() => void (read("pid") && !read("code") && signal("SIGKILL")));
  return { cwd, read, signal, shows, screen: () => terminal.output.stdout, close: () => terminal.kill("SIGKILL") };
}

describe.runIf(process.platform === "linux")("a signal", () => {
  test.each([
    ["SIGUSR1", ""],
    ["SIGUSR2", ""],
    ["SIGUSR1", "ulimit -v 4000000;"],
  ] as const)("%s stops a sweep and stores its work %s", async (signal, limit) => {
    const cwd = scratchFolder();
    const sweep = startShell(`${limit} exec ${SWEEP}`, { cwd });
    await sweep.says(HAS_RESULT);
    const { code, stderr } = await sweep.kill(signal);
    expect({ code, stderr }).toEqual({ code: 130, stderr: expect.stringMatching(/Finished work is stored/) });
    expect(stderr).not.toMatch(/debugger/i);
    expect(await table({ db: join(cwd, "packsweep.db") })).toHaveLength(1);
  });

  test("SIGUSR1 that opens the debugger while Node starts ends the command", async () => {
    const early = `import { url } from "node:inspector";
      process.kill(process.pid, "SIGUSR1");
      while (!url()) await new Promise((resolve) => setTimeout(resolve, 10));`;
    const flags = ["--inspect-port=0", "--import", `data:text/javascript,${encodeURIComponent(early)}`];
    const { ended } = startProcess(process.execPath, [...flags, MAIN, "--version"]);
    expect(await ended).toMatchObject({ signal: "SIGTERM", stdout: "" });
  });

  // The shell survives the terminal, to record the exit code. It passes the hangup on, as a login shell does.
  const recorded = (command: string) =>
    `trap 'kill -HUP $!; echo > closed' HUP; ${command} & echo $! > pid; wait $!; wait $!; echo $? > code`;

  test.runIf(hasScript)("from a closed terminal does not stop a sweep under nohup", async () => {
    const { read, signal, shows, close } = inTerminal(recorded(`nohup ${SWEEP}`));
    await shows(() => read("nohup.out"), HAS_RESULT);
    await close();
    await shows(() => read("closed"), /\n/);
    const before = read("nohup.out").length;
    await shows(() => read("nohup.out").slice(before), /left.*\n.*left/);
    expect(read("nohup.out")).not.toMatch(/Interrupted/);
    signal("SIGTERM");
    await shows(() => read("code"), /^130/);
  });

  test.runIf(hasScript)("from a closed terminal stops a fit that writes to it, and the answer is written", async () => {
    const fit = `${NODE} "$MAIN" fit --container sphere:r=5 --radius 1 --threads 1 --time 1h --out a.csv`;
    const { read, shows, screen, close } = inTerminal(recorded(fit));
    await shows(screen, /balls reach/);
    await close();
    await shows(() => read("code"), /\n/);
    expect(read("code")).toBe("130\n");
    expect(read("a.csv")).toMatch(/^x,y,z/);
  });
});
