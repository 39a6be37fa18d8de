#!/usr/bin/env node
// Runs the command line. However it fails, it ends with a sentence and an exit code.

import { isatty } from "node:tty";

/** The listeners of SIGTERM get the name of the true signal. Without any, SIGTERM itself ends the process. */
function terminate(signal: NodeJS.Signals): void {
  if (!process.emit("SIGTERM", signal)) process.kill(process.pid, "SIGTERM");
}

/** Handles the warnings that schedulers send, and the end of the terminal. */
async function handleSignals(): Promise<void> {
  // Node undoes what `nohup` does to SIGHUP. But `nohup` also takes both outputs off the terminal, which we can see.
  process.on("SIGHUP", isatty(1) || isatty(2) ? terminate : () => {});
  if (process.platform === "win32") return;
  process.on("SIGUSR1", terminate).on("SIGUSR2", terminate);
  if (await hasUnwantedDebugger()) terminate("SIGUSR1");
}

/** A SIGUSR1 that came while Node was starting has opened its debugger, to every user of the machine. */
async function hasUnwantedDebugger(): Promise<boolean> {
  const isWanted = /--inspect(?!-port)/.test(`${process.execArgv} ${process.env.NODE_OPTIONS}`);
  return !isWanted && process.features.inspector && (await import("node:inspector")).url() !== undefined;
}

await handleSignals();
// These take a moment to load, so they come after the signals are handled.
(await import("./passwords.js")).hideArguments();
const { endWithParent, rerunWithin, unhandledCap } = await import("./address-space.js");
const { endWith } = await import("./exit.js");
const { guardStreams } = await import("./streams.js");

guardStreams();
endWithParent();
process.on("uncaughtException", (error) => {
  endWith(error);
  process.exit();
});

try {
  const cap = unhandledCap();
  if (cap === undefined) await (await import("./program.js")).program.parseAsync();
  else process.exitCode = await rerunWithin(cap);
} catch (error) {
  endWith(error);
  // gRPC never closes its connection to a proxy that does not answer, which would keep the process alive.
  setTimeout(() => process.exit(), 1000).unref();
}
