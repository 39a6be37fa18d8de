// Says what to do when npm prepares this package without the tools that build it.
import { existsSync } from "node:fs";

if (!existsSync(new URL("node_modules/wireit", import.meta.url))) {
  console.error(
    process.env.npm_config_global === "true"
      ? "In a global install, npm leaves out the tools that build packsweep. Pack it first:\n" +
          "  npm pack GIT_URL && npm install --global ./packsweep-*.tgz\n" +
          "In a checkout, run `npm ci` first."
      : "Building packsweep needs its development dependencies. Run `npm ci --include=dev`.",
  );
  process.exitCode = 1;
}
