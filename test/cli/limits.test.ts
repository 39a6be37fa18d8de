import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { pastLimits } from "../support/past-limits.js";
import { scratchFolder } from "../support/scratch.js";
import { ONE_SENTENCE, shell, startShell } from "../support/shell.js";

const GIGABYTE = 1_000_000;

describe.runIf(process.platform === "linux")("under a memory cap", () => {
  test.for(pastLimits(0))("input past the limit is refused by name: $what", async ({ line, message, prepare }) => {
    const cwd = scratchFolder();
    prepare?.(cwd);
    const quoted = line.replace(/\S+/g, "'$&'");
    const { code, stderr } = await shell(`ulimit -d ${GIGABYTE}; packsweep ${quoted}`, { cwd });
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(ONE_SENTENCE) });
    expect(stderr).toMatch(message);
    expect(existsSync(join(cwd, "packsweep.db"))).toBe(false);
  });

  test("a pipe that never ends is refused", async () => {
    // Node reserves about 700 MiB of this gibibyte, and the pipe takes 256 MiB before it is past the limit.
    const { code, stderr } = await shell(`ulimit -v ${2 ** 20}; yes | packsweep verify /dev/stdin`, {
      cwd: scratchFolder(),
    });
    expect({ code, stderr }).toEqual({
      code: 2,
      stderr: expect.stringMatching(/limit for a file of coordinates is 256 MiB/),
    });
  });

  test.each(["-v", "-d"])("a sweep of several cases runs with ulimit %s", async (kind) => {
    const line = "packsweep sweep --container sphere --n 1..6 --restarts 1 --threads 1 --format json";
    const { code, stdout, stderr } = await shell(`ulimit ${kind} ${GIGABYTE}; ${line}`, { cwd: scratchFolder() });
    expect(code, stderr).toBe(0);
    expect(JSON.parse(stdout)[2].radius).toBeCloseTo(2 * Math.sqrt(3) - 3, 9);
  });

  test("a packing that the solver has no room for fails with the cause, and the others are stored", async () => {
    const line = "sweep --container sphere --n 3,20000 --restarts 1 --threads 1 --format json";
    const { code, stdout, stderr } = await shell(`"$NODE" --wasm-max-mem-pages=100 "$MAIN" ${line}`, {
      cwd: scratchFolder(),
    });
    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining("ran out of memory at n = 20000") });
    expect(JSON.parse(stdout)[0].radius).toBeCloseTo(2 * Math.sqrt(3) - 3, 9);
  });

  test("a bed that the solver has no room for fails with the cause", async () => {
    const line = "fill --container cube --n 100000 --radius 0.01";
    expect(await shell(`"$NODE" --wasm-max-mem-pages=100 "$MAIN" ${line}`, { cwd: scratchFolder() })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/ran out of memory. Use fewer balls/),
    });
  });

  test.each([
    ["SIGTERM", { code: 130, stderr: expect.stringContaining("Finished work is stored") }],
    ["SIGKILL", { signal: "SIGKILL" }],
  ] as const)("%s reaches the process that does the work", async (signal, ending) => {
    const line = 'exec "$NODE" "$MAIN" sweep --container sphere --n 2 --time 1h --threads 1';
    const { child, says, ended } = startShell(`ulimit -v ${GIGABYTE}; ${line}`, { cwd: scratchFolder() });
    await says(/Campaign/);
    child.kill(signal);
    // The streams close only when both processes have ended.
    expect(await ended).toMatchObject(ending);
  });
});
