import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { EVENTUALLY } from "../support/processes.js";
import { scratchFolder } from "../support/scratch.js";
import { startShell } from "../support/shell.js";
import { silentServer } from "../support/silent-server.js";

/** What `ps` shows of a process and its descendants. */
function commandLines(pid: string): string[] {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean);
  return [readFileSync(`/proc/${pid}/cmdline`, "utf8"), ...children.flatMap(commandLines)];
}

test.runIf(process.platform === "linux").each([
  ["", 1],
  ["ulimit -v 4000000;", 2],
])("other users see no password in the arguments of `%s packsweep copy`", async (limit, processes) => {
  const requests: string[] = [];
  const server = await silentServer((text) => requests.push(text));
  const source = `postgresql://ada:open sesame@${server}/lab?sslmode=disable&connect_timeout=0`;
  const target = `postgresql://ada@${server}/other?password=sesame&sslpassword=sesame&sslmode=disable`;
  const line = `${limit} exec "$NODE" "$MAIN" copy --db '${source}' '--to=${target}'`;
  const { child, output } = startShell(line, { cwd: scratchFolder() });
  await vi.waitFor(() => expect(requests.join(), output.stderr).toContain("ada"), EVENTUALLY);
  const shown = commandLines(`${child.pid}`);
  expect(shown).toEqual(Array(processes).fill(expect.stringContaining(`postgresql://ada@${server}/lab`)));
  expect(shown.join()).not.toContain("sesame");
});
