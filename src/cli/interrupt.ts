import { EXIT } from "./exit.js";

/** Under npm, one Ctrl-C arrives twice: from the terminal, and passed on by npm. */
const DUPLICATE_MS = 1000;

/**
 * A signal that Ctrl-C or SIGTERM raises. The same one again ends the process at once. Another kind does not, because a
 * scheduler sends SIGTERM after its warning, while a worker may still be reporting its restarts.
 */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  const firstAt = new Map<NodeJS.Signals, number>();
  const interrupt = (signal: NodeJS.Signals): void => {
    const since = firstAt.get(signal) ?? performance.now();
    firstAt.set(signal, since);
    // Both the shell and the system report a closed terminal.
    if (signal !== "SIGHUP" && performance.now() - since > DUPLICATE_MS) process.exit(EXIT.interrupted);
    controller.abort();
  };
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  return controller.signal;
}
