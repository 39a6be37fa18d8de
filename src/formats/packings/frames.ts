// Trajectories, which hold one packing for each step of a simulation.

import { notify } from "../../input/notices.js";
import { countMatches } from "../text/lines.js";

/**
 * The text of the last frame. Blank lines above it keep its line numbers. `head` is a global pattern for the start of
 * a frame.
 */
export function lastFrame(text: string, source: string, head: RegExp): string {
  let [count, start] = [0, 0];
  for (const { index } of text.matchAll(head)) [count, start] = [count + 1, index];
  if (count < 2) return text;
  const above = countMatches(text.slice(0, start), /\n/g, start);
  notify(`${source} has ${count} frames. Read only the last, from line ${above + 1}.`);
  return "\n".repeat(above) + text.slice(start);
}
