import { closeSync, fstatSync, writeFileSync } from "node:fs";
import { isatty } from "node:tty";
import { printable, printableLines } from "../formats/text/printable.js";
import { writeFault } from "../input/write-fault.js";
import { endWith } from "./exit.js";

const STDOUT = 1;

/** The descriptors that began as a terminal. Once it has closed, `isatty` no longer tells. */
const TERMINALS = [0, STDOUT, 2].filter((descriptor) => isatty(descriptor));
const TO_TERMINAL = TERMINALS.includes(STDOUT);

/** Writes a result to standard output, and throws if only a part of it is written. */
export function print(text: string | Uint8Array): void {
  const stats = fstatSync(STDOUT);
  if (TO_TERMINAL || stats.isFIFO() || stats.isSocket()) return void process.stdout.write(text);
  try {
    // Node's own stream does not notice when a disk takes only a part of the text.
    writeFileSync(STDOUT, text);
  } catch (error) {
    throw writeFault("the result", error);
  }
}

export type ReportFormat = "text" | "json";

/** Prints a result that is one record: as it is in JSON, or as labeled lines. A line with no value is left out. */
export function printReport(
  result: object,
  format: ReportFormat,
  lines: Record<string, string | number | undefined>,
): void {
  const given = Object.entries(lines).filter(([, value]) => value !== undefined);
  const width = Math.max(...given.map(([label]) => label.length));
  const text = given.map(([label, value]) => `${label.padEnd(width)}  ${printable(String(value))}`).join("\n");
  print(`${format === "json" ? printableLines(JSON.stringify(result, null, 2)) : text}\n`);
}

/** A closed terminal or pipe, as with `head`, is not an error. A run also continues if its progress cannot be written. */
export function guardStreams(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE" && !TO_TERMINAL) endWith(writeFault("the result", error));
  });
  process.stderr.on("error", () => {});
  // Node restores a terminal's settings as it exits, and aborts with a core dump if that terminal has closed.
  process.on("exit", () => {
    for (const descriptor of TERMINALS) if (!isatty(descriptor)) closeSync(descriptor);
  });
}
