import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const ROOT = join(dirname(createRequire(import.meta.url).resolve("#package")), "prisma", "migrations");
const FOLDERS = { sqlite: ROOT, postgres: join(ROOT, "postgres") };

/** The paths of a back end's migrations, in order. A database's version is the number that it has had. */
export function migrationFiles(kind: keyof typeof FOLDERS): string[] {
  return readdirSync(FOLDERS[kind])
    .filter((name) => /^\d/.test(name))
    .sort()
    .map((name) => join(FOLDERS[kind], name, "migration.sql"));
}
