import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/processes.js";

const BASE = "input geometry expression parameters speed problem";

/** What each folder may import. A name is a folder of src/, or else of the checkout. A new folder costs one line. */
const MAY_IMPORT: Record<string, string> = {
  kernel: "",
  input: "",
  geometry: "input",
  expression: "input",
  parameters: "input expression",
  speed: "input geometry expression",
  problem: "input geometry expression parameters speed",
  solver: BASE,
  verify: BASE,
  symmetry: `${BASE} verify`,
  campaign: BASE,
  rows: `${BASE} campaign formats`,
  options: `${BASE} campaign`,
  formats: `${BASE} options`,
  render: `${BASE} options formats verify`,
  compare: `${BASE} campaign formats`,
  plot: `${BASE} campaign rows render formats`,
  store: `${BASE} campaign verify`,
  resolve: `${BASE} options formats campaign rows store`,
  claims: `${BASE} options formats verify store resolve`,
  archive: `${BASE} options formats campaign rows solver verify store resolve`,
  engine: `${BASE} solver verify campaign store`,
  activities: `${BASE} solver verify campaign store engine`,
  workflows: "campaign activities",
  cluster: `${BASE} options solver verify campaign store engine workflows activities`,
  fill: `${BASE} options formats render plot solver verify`,
  fit: `${BASE} options formats render solver verify campaign store engine fill`,
  maximize: `${BASE} options formats campaign store`,
  server: `${BASE} options campaign rows store formats render symmetry fit`,
  web: `${BASE} options campaign rows store formats render plot server`,
};

/** These may import every folder of the table, and those before them in this list. */
const FRONT_ENDS = ["commands", "index.ts", "cli"];

const folderOf = (path: string) => path.replace(/^src\//, "").split("/")[0];

/** Why `file` must not import `specifier`, if it must not. */
function faultOf(file: string, specifier: string) {
  const from = folderOf(file);
  if (!specifier.startsWith(".")) {
    if (from === "kernel") return "the kernel imports no package";
    return /^@?prisma/.test(specifier) && from !== "store" ? "only the store knows Prisma" : undefined;
  }
  const target = posix.join(posix.dirname(file), specifier).replace(/\.js$/, ".ts");
  const to = folderOf(target);
  if (to === from) return undefined;
  if (/^src\/store\/.*\//.test(target)) return "only the store's top-level files are public";
  const allowed = FRONT_ENDS.includes(from)
    ? [...Object.keys(MAY_IMPORT), ...FRONT_ENDS.slice(0, FRONT_ENDS.indexOf(from))]
    : MAY_IMPORT[from]?.split(" ");
  return allowed?.includes(to) ? undefined : `${from} may not import ${to}`;
}

test("every import between folders is in the table", () => {
  const files = ["kernel", "src", "activities", "workflows", "web"]
    .flatMap((top) => readdirSync(join(ROOT, top), { recursive: true }).map((name) => `${top}/${name}`))
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => /\.tsx?$/.test(path) && !/\/generated\/|\.config\.ts$/.test(path));
  const imports = files.flatMap((file) =>
    [...readFileSync(join(ROOT, file), "utf8").matchAll(/(?:\bfrom |^import |\bimport\()"([^"\s]+)"/gm)].map(
      ([, specifier]) => ({ file, specifier, fault: faultOf(file, specifier) }),
    ),
  );
  expect(imports.length).toBeGreaterThan(files.length);
  expect(imports.filter(({ fault }) => fault)).toEqual([]);
});

test.each([
  ["src/verify/radius.ts", "../solver/kernel.js"],
  ["src/fit/search.ts", "../commands/run.js"],
  ["src/commands/table.ts", "../cli/exit.js"],
  ["src/cli/main.ts", "../store/sqlite/file.js"],
  ["src/engine/run.ts", "@prisma/client"],
  ["src/unlisted/thing.ts", "../input/limits.js"],
  ["kernel/index.ts", "../src/input/limits"],
])("%s may not import %s", (file, specifier) => {
  expect(faultOf(file, specifier)).toBeDefined();
});
