import { join } from "node:path";
import { temporalBinary } from "./temporal-binary.js";

/** Fetches Temporal's CLI before any test's clock runs, and keeps the tests away from a developer's own cluster. */
export function setup() {
  const binary = temporalBinary();
  for (const name of Object.keys(process.env)) if (name.startsWith("TEMPORAL_")) delete process.env[name];
  process.env.TEMPORAL_CLI = binary;
  process.env.TEMPORAL_CONFIG_FILE = join(import.meta.dirname, "no-such-file.toml");
}
