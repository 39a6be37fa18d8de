import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { status, sweep, table } from "../../src/index.js";
import { withDatabase } from "../../src/store/backend/connect.js";
import { packsweep } from "../support/processes.js";
import { scratchFile, scratchFolder } from "../support/scratch.js";
import { ONE_SENTENCE, shell } from "../support/shell.js";

const succeeds = (line: string) => spawnSync("sh", ["-c", line]).status === 0;

/** Root may write anywhere until it gives up that right. */
const AS_USER = process.getuid?.() === 0 ? "setpriv --bounding-set=-dac_override --inh-caps=-dac_override" : "";
const OWN_MOUNTS = "unshare --map-root-user --mount";

const canBeRefused = process.platform !== "win32" && succeeds(`${AS_USER} true`);
const canMount = succeeds(`${OWN_MOUNTS} mount -t tmpfs none /mnt`);
const isLinux = process.platform === "linux";

const EXPORT = "export --container sphere --n 2";
const LONG_SWEEP = "packsweep sweep --container cube --n 1..300 --method billiard --restarts 1 --threads 1 --name long";

async function folderWithResults(n = "1,2") {
  const [cwd, original] = [scratchFolder(), scratchFile()];
  const { rows } = await sweep({ container: "sphere", n, restarts: 1, threads: 1, db: original });
  // A copy, which this process does not hold open.
  const db = join(cwd, "packsweep.db");
  copyFileSync(original, db);
  return { cwd, db, rows };
}

test.runIf(canMount)("a sweep that fills the disk says so, and resumes from a copy", async () => {
  const { cwd, rows } = await folderWithResults();
  const script = `mkdir small && mount -t tmpfs -o size=400k none small && cp packsweep.db small || exit 9
    ${LONG_SWEEP} --db small/packsweep.db; code=$?; mkdir copy; cp small/* copy; exit $code`;
  const { code, stderr } = await shell(script, { cwd, under: OWN_MOUNTS });
  expect(code).toBe(1);
  expect(stderr).toMatch(/\nerror: Cannot use the database .* full.*\n$/);
  const db = join(cwd, "copy", "packsweep.db");
  expect(await table({ db, container: "sphere" })).toEqual(rows);
  expect(await packsweep(["resume", "long", "--n", "1..3", "--threads", "1", "--db", db])).toMatchObject({ code: 0 });
});

test.runIf(canMount)(
  "on a full disk, table and copy read the database, and delete does not advise resume",
  async () => {
    const { cwd, rows } = await folderWithResults();
    const script = `mkdir small && mount -t tmpfs -o size=400k none small && cp packsweep.db small || exit 9
    cat /dev/zero > small/rest 2>/dev/null; export PACKSWEEP_DB=small/packsweep.db
    packsweep table --format json && packsweep copy --to copy.db >/dev/null && packsweep delete sphere_n=1,2 --yes`;
    const { stdout, stderr } = await shell(script, { cwd, under: OWN_MOUNTS });
    expect(JSON.parse(stdout)).toEqual(rows);
    expect(await table({ db: join(cwd, "copy.db") })).toEqual(rows);
    expect(stderr).toMatch(/^error: Cannot use the database .* full.*run the command again.\n$/);
  },
);

test.runIf(isLinux)("a sweep that meets a quota says so, and what was stored is still there", async () => {
  const { cwd, db, rows } = await folderWithResults();
  const { code, stderr } = await shell(`ulimit -f 400; ${LONG_SWEEP}`, { cwd });
  expect(code).toBe(1);
  expect(stderr).toMatch(/\nerror: Cannot use the database .* full.*\n$/);
  expect(await table({ db, container: "sphere" })).toEqual(rows);
  expect(await status({ db, name: "long" })).toMatchObject([{ state: "incomplete" }]);
});

test.runIf(isLinux).each(["table", "--help"])("`%s` onto a full disk fails, and says so", async (command) => {
  const result = await shell(`packsweep ${command} > /dev/full`, await folderWithResults());
  expect(result).toMatchObject({ code: 1, stderr: "error: Cannot write the result: the disk is full.\n" });
});

test.runIf(isLinux)("an export that does not fit leaves the earlier file as it was", async () => {
  const { cwd } = await folderWithResults();
  writeFileSync(join(cwd, "two.html"), "earlier");
  const result = await shell(`ulimit -f 128; packsweep ${EXPORT} --out two.html`, { cwd });
  expect(result).toMatchObject({ code: 1, stderr: expect.stringMatching(/^error: Cannot write two.html/) });
  expect(readFileSync(join(cwd, "two.html"), "utf8")).toBe("earlier");
  expect(readdirSync(cwd).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test.runIf(canBeRefused)("a database in a read-only folder is read, and nothing is written there", async () => {
  const { cwd, db, rows } = await folderWithResults();
  const before = readFileSync(db);
  chmodSync(cwd, 0o555);
  onTestFinished(() => chmodSync(cwd, 0o755));
  const run = (line: string) => shell(`packsweep ${line}`, { cwd, under: AS_USER });
  expect(JSON.parse((await run("table --format json")).stdout)).toEqual(rows);
  expect(await run("sweep --container cube --n 2")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/is read-only/),
  });
  expect(await run(`${EXPORT} --out two.csv`)).toMatchObject({
    code: 2,
    stderr: "error: Cannot write two.csv: permission is denied.\n",
  });
  expect(readdirSync(cwd)).toEqual(["packsweep.db"]);
  expect(readFileSync(db).equals(before)).toBe(true);
});

test("a database with spoiled pages is called damaged, and left as it is", async () => {
  const { cwd, db } = await folderWithResults();
  const spoiled = readFileSync(db).fill(0x55, 3 * 4096);
  writeFileSync(db, spoiled);
  for (const line of ["table", "sweep --container cube --n 2"]) {
    const { code, stderr } = await packsweep(line.split(" "), { cwd });
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringMatching(ONE_SENTENCE) });
    expect(stderr).toMatch(/it is damaged/);
  }
  expect(readFileSync(db).equals(spoiled)).toBe(true);
});

test.each([
  ["packings SET centers = substr(centers, 1, 20)", EXPORT, /a list of numbers is cut short/],
  ["packings SET centers = substr(centers, 1, 24)", EXPORT, /a packing of 2 balls has 3 coordinates/],
  ["packings SET centers = zeroblob(48)", EXPORT, /the centers of 2 balls in sphere do not allow their radius/],
  ["problems SET definition = substr(definition, 1, 9)", "resume sphere_n=2 --restarts 2", /a stored text is not JSON/],
])("a damaged value is named: %s", async (change, line, message) => {
  const { cwd, db } = await folderWithResults("2");
  await withDatabase(db, "write", ({ client }) => client.$executeRawUnsafe(`UPDATE ${change}`));
  const { code, stdout, stderr } = await packsweep(line.split(" "), { cwd });
  expect({ code, stdout, stderr }).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test.skipIf(process.platform === "win32")("a sweep whose reader has left still stores everything", async () => {
  const cwd = scratchFolder();
  const line = "packsweep sweep --container sphere --n 1..3 --restarts 1 --threads 1 2>&1";
  expect(await shell(`{ ${line}; echo $? >&2; } | true`, { cwd })).toMatchObject({ stderr: "0\n" });
  expect(await table({ db: join(cwd, "packsweep.db") })).toHaveLength(3);
});

test.each([["swe\u001b[2Jep"], ["table", "--\u001b[2J"], ["verify", "\u001b[2J\u009b2J.xyz"]])(
  "an error does not pass escape codes to the terminal (%#)",
  async (...args) => {
    const { code, stderr } = await packsweep(args, { cwd: scratchFolder() });
    expect(code).toBe(2);
    expect(stderr).toContain("\\u001b[2J");
    expect(stderr.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  },
);
