// `prisma generate` with no use of the network, in a way that works in every shell.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";

const prisma = createRequire(import.meta.url).resolve("prisma/build/index.js");
const env = {
  ...process.env,
  CHECKPOINT_DISABLE: "1",
  // Generating never uses the schema engine, but downloads it unless this names some executable.
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
};
const { status } = spawnSync(process.execPath, [prisma, "generate", "--no-hints", "--schema", "prisma"], {
  env,
  stdio: "inherit",
});
process.exitCode = status ?? 1;
