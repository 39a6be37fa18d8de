import { spawnSync } from "node:child_process";
import {
  chmodSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { importPackings } from "../../src/index.js";
import { saved } from "../support/files.js";
import { scratchFolder } from "../support/scratch.js";
import { shell } from "../support/shell.js";

const OWN_MOUNTS = "unshare --map-root-user --mount";
const canMount = spawnSync("sh", ["-c", `${OWN_MOUNTS} mount -t tmpfs none /mnt`]).status === 0;

const EXPORT = "packsweep export --container cube --n 1";
const CSV = /^x,y,z/;

const INPUTS = {
  "s.csv": "radius\n0.2\n0.1\n",
  "t.off": "OFF\n4 4 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n",
  "c.yaml": "container: t.off\n",
  "r.txt": "1 0.5\n",
};

/** A folder with `INPUTS`, and a database that has one ball in the cube. */
async function folder() {
  const cwd = scratchFolder();
  const at = (name: string) => join(cwd, name);
  for (const [name, text] of Object.entries(INPUTS)) writeFileSync(at(name), text);
  const packing = saved("one.json", JSON.stringify({ container: "cube", centers: [[0, 0, 0]] }));
  await importPackings([packing], { db: at("packsweep.db") });
  const run = (script: string, under?: string) => shell(script, { cwd, under });
  return { cwd, at, run, read: (name: string) => readFileSync(at(name), "utf8") };
}

describe.skipIf(process.platform === "win32")("a command's output", () => {
  test.each([
    "fill --container cube --sizes s.csv --out s.csv",
    "fit --container cube --radius 0.1 --sizes s.csv --db new.db --out hard.csv",
    "fill --container c.yaml --radius 0.05 --out soft.csv",
    "fit --container cube --radius 0.3 --db new.csv --out ./new.csv",
    "table --container cube --against r.txt >> r.txt",
    "table >> packsweep.db",
  ])("is refused before any work if it is an input: %s", async (line) => {
    const { cwd, at, run, read } = await folder();
    linkSync(at("s.csv"), at("hard.csv"));
    symlinkSync("t.off", at("soft.csv"));
    const { code, stderr } = await run(`packsweep ${line}`);
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(/^error: .* is an input .*\n$/) });
    for (const [name, text] of Object.entries(INPUTS)) expect(read(name)).toBe(text);
    expect(readdirSync(cwd).filter((name) => name.startsWith("new"))).toEqual([]);
  });

  test.each([`${EXPORT} --format csv --out packsweep.db-wal`, "packsweep copy --to packsweep.db-wal"])(
    "is never the log of a database: %s",
    async (line) => {
      expect(await (await folder()).run(line)).toMatchObject({ code: 2, stderr: expect.stringMatching(/database/) });
    },
  );

  test("replaces the target of a link, with its permissions, and makes a target that is missing", async () => {
    const { at, run, read } = await folder();
    chmodSync(at("s.csv"), 0o660);
    symlinkSync("s.csv", at("a.csv"));
    symlinkSync("new.csv", at("b.csv"));
    expect(await run(`${EXPORT} --out a.csv && ${EXPORT} --out b.csv`)).toMatchObject({ code: 0 });
    for (const link of ["a.csv", "b.csv"]) expect(lstatSync(at(link)).isSymbolicLink()).toBe(true);
    for (const target of ["s.csv", "new.csv"]) expect(read(target)).toMatch(CSV);
    expect(statSync(at("s.csv")).mode & 0o777).toBe(0o660);
  });

  test.runIf(canMount)("through a link onto a full disk leaves the old file", async () => {
    const script = `mkdir small && mount -t tmpfs -o size=16k none small && echo old > small/a.html || exit 9
      ln -s small/a.html link.html; ${EXPORT} --out link.html; code=$?; ls -A small; cat small/a.html; exit $code`;
    expect(await (await folder()).run(script, OWN_MOUNTS)).toMatchObject({
      code: 1,
      stdout: "a.html\nold\n",
      stderr: "error: Cannot write link.html: the disk is full.\n",
    });
  });

  test("is written although a killed process of the same id left a temporary file", async () => {
    const { run, read } = await folder();
    const script = `touch .packsweep-$$.tmp; exec "$NODE" "$MAIN" export --container cube --n 1 --out a.csv`;
    expect(await run(script)).toMatchObject({ code: 0 });
    expect(read("a.csv")).toMatch(CSV);
  });

  test("goes into a pipe, and after what a redirected descriptor has already", async () => {
    const to = `${EXPORT} --format csv --out`;
    const script = `mkfifo pipe; cat pipe & ${to} pipe; wait; ${to} /dev/stdout >> r.txt; ${to} /dev/fd/3 3>> r.txt`;
    const { run, read } = await folder();
    const { stdout } = await run(script);
    expect(stdout).toMatch(CSV);
    expect(read("r.txt")).toBe(INPUTS["r.txt"] + stdout + stdout);
  });
});
