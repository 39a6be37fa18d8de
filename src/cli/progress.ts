import { SingleBar } from "cli-progress";
import { describeCounts } from "../campaign/standings.js";
import type { Progress } from "../engine/progress.js";
import { showRadius } from "../formats/tables/shown-radius.js";
import { printable } from "../formats/text/printable.js";
import { formatDuration } from "../options/duration.js";
import { say } from "./exit.js";

/** Plain lines come this often at first, then ever more rarely, so that a week's log stays short. */
const LINE_SECONDS = { least: 2, most: 600, partOfElapsed: 0.1 };

export interface ProgressView {
  show(progress: Progress): void;
  /** Prints a message on a line of its own. */
  note(message: string): void;
  close(): void;
}

/** A bar on a terminal, and plain lines anywhere else. */
export function progressView(): ProgressView {
  return process.stderr.isTTY && process.env.TERM !== "dumb" ? barView() : lineView();
}

function describe({ done, total, secondsLeft, fraction, latest, standings }: Progress): string {
  const parts = [total === undefined ? `${done} restarts` : `${done}/${total} restarts`];
  if (secondsLeft !== undefined && fraction < 1) parts.push(`${formatDuration(secondsLeft)} left`);
  if (standings) parts.push(describeCounts(standings));
  if (latest) parts.push(`best ${showRadius(latest.radius)} for n=${latest.n} in ${latest.problem}`);
  return parts.join(", ");
}

function barView(): ProgressView {
  // With `linewrap` the library cuts a long line, and leaves the terminal's modes alone: a kill cannot leave them changed.
  const bar = new SingleBar({
    format: "{bar} {text}",
    barsize: 12,
    barCompleteChar: "█",
    barIncompleteChar: "░",
    linewrap: true,
    clearOnComplete: true,
  });
  return {
    show(progress) {
      const payload = { text: printable(describe(progress)) };
      if (bar.isActive) bar.update(progress.fraction, payload);
      else bar.start(1, progress.fraction, payload);
    },
    note(message) {
      bar.stop();
      say(message);
    },
    close: () => bar.stop(),
  };
}

function lineView(): ProgressView {
  let dueSeconds = 0;
  let [latest, said] = ["", ""];
  const sayLatest = (): void => {
    if (latest !== said) say(latest);
    said = latest;
  };
  return {
    show(progress) {
      const { fraction, elapsedSeconds } = progress;
      latest = `${Math.floor(100 * fraction)}%, ${describe(progress)}`;
      if (elapsedSeconds < dueSeconds) return;
      const { least, most, partOfElapsed } = LINE_SECONDS;
      dueSeconds = elapsedSeconds + Math.min(most, Math.max(least, partOfElapsed * elapsedSeconds));
      sayLatest();
    },
    note: say,
    close: sayLatest,
  };
}
