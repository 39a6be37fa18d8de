import { fstatSync, writeFileSync } from "node:fs";
import { isatty } from "node:tty";
import { endWith } from "./exit.js";
import { writeFault } from "./write-fault.js";

const STDOUT = 1;

/** Writes a result to standard output, whole or else with an error. */
export function print(text: string): void {
  const stats = fstatSync(STDOUT);
  if (isatty(STDOUT) || stats.isFIFO() || stats.isSocket()) return void process.stdout.write(text);
  try {
    // Node's own stream does not notice when a disk takes only a part of the text.
    writeFileSync(STDOUT, text);
  } catch (error) {
    throw writeFault("the result", error);
  }
}

/** A reader that has seen enough, such as `head`, is no fault; nor is a run to be lost for want of a place for progress. */
export function guardStreams(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") endWith(writeFault("the result", error));
  });
  process.stderr.on("error", () => {});
}
