// Follows a page of the manual as a reader does, and compares what is printed with what the page shows.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgsStringToArgv } from "string-argv";
import { expect } from "vitest";
import { commandsIn, type stepsOf } from "./manual.js";
import { packsweep, startProcess } from "./processes.js";
import { PYTHON } from "./requirements.js";
import { scratchFolder } from "./scratch.js";

type Step = ReturnType<typeof stepsOf>[number];

/** A line that stands for rows that the page leaves out. */
const LEFT_OUT = "…";

/** The cells of a text or CSV table, with the `varying` columns and rows blanked out. */
export function cellsOf(output: string, varying: string[]) {
  const separator = output.includes("  ") ? / {2,}/ : /,(?! )/;
  const rows = (output.match(/\S.*/g) ?? []).map((line) => line.split(separator));
  return rows.map((row, i) =>
    row.map((cell, j) => {
      if ((i > 0 && varying.includes(rows[0][j])) || (j > 0 && varying.includes(row[0]))) return "";
      return Number.isFinite(Number(cell)) ? Number(cell) : cell;
    }),
  );
}

/** A step's standard output, and those of its messages that the page shows. */
async function run({ language, code, output }: Step, cwd: string) {
  if (language === "python") {
    const ended = await startProcess(PYTHON, ["-c", code], { cwd }).ended;
    expect(ended.code, ended.stderr).toBe(0);
    return ended.stdout;
  }
  let printed = "";
  for (const line of commandsIn(code).filter((each) => each.startsWith("packsweep "))) {
    const [command, file] = line.split(" > ");
    const { code: exitCode, stdout, stderr } = await packsweep(parseArgsStringToArgv(command).slice(1), { cwd });
    expect(exitCode, `${command}\n${stderr}`).toBe(0);
    const messages = stderr.split("\n").filter((message) => output.split("\n").includes(message));
    if (file) writeFileSync(join(cwd, file), stdout);
    else printed += `${stdout}${messages.join("\n")}\n`;
  }
  return printed;
}

/** Runs the steps in a folder, compares each output that the page shows, and returns the folder. */
export async function follow(steps: Step[], varying: string[], cwd = scratchFolder()) {
  expect(steps.filter(({ output }) => output)).not.toEqual([]);
  for (const step of steps) {
    const printed = cellsOf(await run(step, cwd), varying);
    if (!step.output) continue;
    const shown = cellsOf(step.output, varying).filter(([first]) => first !== LEFT_OUT);
    const isShown = ([first]: unknown[]) => !step.output.includes(LEFT_OUT) || shown.some((row) => row[0] === first);
    const expected = shown.map((row) => row.map((x) => (typeof x === "number" ? expect.closeTo(x, 11) : x)));
    expect(printed.filter(isShown), step.code).toEqual(expected);
  }
  return cwd;
}
