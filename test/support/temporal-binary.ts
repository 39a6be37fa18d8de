import { spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** Temporal publishes its CLI neither on npm nor in Debian, but conda-forge builds it from source. */
const PACKAGE = "temporalio-cli=1.7.0";
const INSTALLERS = ["micromamba", "mamba", "conda"];
const FOLDER = fileURLToPath(new URL(`../../.cache/${PACKAGE.replace("=", "-")}`, import.meta.url));
const INSTALLED = join(FOLDER, "bin", "temporal");
const ADVICE =
  "Install it (https://docs.temporal.io/cli) and put `temporal` on the path, or name it in TEMPORAL_CLI. " +
  "With micromamba, mamba or conda on the path, the tests fetch it themselves.";

const runs = (command: string) => spawnSync(command, ["--version"]).status === 0;

/** Temporal's CLI: the one in `TEMPORAL_CLI`, else on the path, else conda-forge's, which is fetched once. */
export function temporalBinary() {
  const chosen = process.env.TEMPORAL_CLI;
  if (chosen && !runs(chosen)) throw new Error(`TEMPORAL_CLI is ${chosen}, which does not run.`);
  if (chosen) return chosen;
  if (runs("temporal")) return "temporal";
  if (!existsSync(INSTALLED)) install();
  return INSTALLED;
}

function install() {
  const installer = INSTALLERS.find(runs);
  if (!installer) throw new Error(`The cluster tests need Temporal's CLI. ${ADVICE}`);
  rmSync(FOLDER, { recursive: true, force: true });
  const args = ["create", "--yes", "--quiet", "--prefix", FOLDER, "--override-channels", "-c", "conda-forge", PACKAGE];
  const { status, stderr } = spawnSync(installer, args, { encoding: "utf8" });
  if (status === 0) return;
  rmSync(FOLDER, { recursive: true, force: true });
  throw new Error(`The cluster tests need Temporal's CLI, and ${installer} could not fetch it: ${stderr}\n${ADVICE}`);
}
