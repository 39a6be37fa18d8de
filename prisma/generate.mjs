// `prisma generate` with its usage report turned off, in a way that works in every shell.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";

const prisma = createRequire(import.meta.url).resolve("prisma/build/index.js");
const env = { ...process.env, CHECKPOINT_DISABLE: "1" };
process.exitCode =
  spawnSync(process.execPath, [prisma, "generate", "--no-hints"], { env, stdio: "inherit" }).status ?? 1;
