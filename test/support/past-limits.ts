import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { binaryStl, CUBE } from "./meshes.js";

interface PastLimit {
  readonly what: string;
  /** The command's arguments. None has a space. */
  readonly line: string;
  readonly message: RegExp;
  /** Writes the file that the line names. */
  prepare?(folder: string): void;
}

const SWEEP = "sweep --n 2 --container";
const BALLS = /limit .*20000 balls/;
const FILE_BALLS = /limit is 1000000 balls/;
const FACES = /limit of 100000 faces/;
const FACET = "facet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\n";

/** A command whose last word is a file with this content. */
function withFile(what: string, line: string, message: RegExp, content: () => string | Uint8Array): PastLimit {
  return {
    what,
    line,
    message,
    prepare: (folder) => writeFileSync(join(folder, String(line.split(" ").at(-1))), content()),
  };
}

/** Nine levels of ten aliases each. */
function aliasBomb(key: string): string {
  const levels = Array.from({ length: 9 }, (_, i) => `  - &a${i + 1} [${Array(10).fill(`*a${i}`)}]\n`);
  return `${key}:\n  - &a0 [1]\n${levels.join("")}`;
}

/** Input past each limit. Where a file's size makes refusing it harder, it has about `bytes`. */
export function pastLimits(bytes: number): PastLimit[] {
  const many = (unit: string, least: number): string => unit.repeat(Math.max(least, Math.floor(bytes / unit.length)));
  return [
    { what: "balls, in --n", line: "sweep --container sphere --n 2..1000000000", message: BALLS },
    { what: "balls, in --sizes", line: "sweep --container sphere --sizes 1:20000,2", message: BALLS },
    withFile("balls, in a list of sizes", "sweep --container sphere --sizes a.txt", BALLS, () => many("1.5\n", 20_001)),
    withFile("balls, in rows of centers", "verify a.txt", FILE_BALLS, () => many("0 0 0\n", 1_000_300)),
    withFile("balls, in JSON", "verify a.json", FILE_BALLS, () => `[${many("[0,0,0],", 1_000_000)}[0,0,0]]`),
    withFile("balls, in an import", "import a.txt", BALLS, () => "0 0 0\n".repeat(20_001)),
    { what: "balls, in a fit", line: "fit --container cube --radius 0.001", message: FILE_BALLS },
    {
      what: "cases",
      line: "sweep --container cylinder:d=1,h=1..100:0.001 --n 1..2",
      message: /limit is 100000 cases/,
    },
    {
      what: "a file's size",
      line: `${SWEEP} a.stl`,
      message: /limit for an input file is 64 MiB/,
      prepare(folder) {
        writeFileSync(join(folder, "a.stl"), "");
        truncateSync(join(folder, "a.stl"), 2 ** 26 + 1);
      },
    },
    {
      what: "the size of a file of coordinates",
      line: "verify a.xyz",
      message: /limit for a file of coordinates is 256 MiB/,
      prepare(folder) {
        writeFileSync(join(folder, "a.xyz"), "");
        truncateSync(join(folder, "a.xyz"), 2 ** 28 + 1);
      },
    },
    {
      what: "the triangles of all meshes",
      line: `${SWEEP} a.yaml`,
      message: /line 7: .*limit of 400000 triangles together/,
      prepare(folder) {
        const corners = Array.from({ length: 1002 }, (_, corner) => corner % 3).join(" ");
        writeFileSync(join(folder, "a.off"), `OFF\n3 100 0\n0 0 0\n1 0 0\n0 1 0\n${`1002 ${corners}\n`.repeat(100)}`);
        writeFileSync(join(folder, "a.yaml"), `container: cube\nobstacles:\n${"  - mesh: a.off\n".repeat(20)}`);
      },
    },
    withFile("a line's length", "verify a.txt", /limit of 1048576 characters/, () => many("0 ", 2 ** 20)),
    withFile("faces, in OFF", `${SWEEP} a.off`, FACES, () => "OFF\n3 100001 0\n"),
    withFile("faces, in OBJ", `${SWEEP} a.obj`, FACES, () => many("v 0 0 0\n", 3) + "f 1 2 3\n".repeat(100_001)),
    withFile("faces, in ASCII STL", `${SWEEP} a.stl`, FACES, () => `solid\n${many(FACET, 100_001)}`),
    withFile("faces, in binary STL", `${SWEEP} a.stl`, FACES, () => {
      const file = Buffer.concat([binaryStl(CUBE)], 84 + 50 * 100_001);
      file.writeUInt32LE(100_001, 80);
      return file;
    }),
    withFile("vertices", `${SWEEP} a.obj`, /limit of 600000 vertices/, () => many("v 0 0 0\n", 600_001)),
    { what: "a speed's length", line: `${SWEEP} cube --speed 2${"+x".repeat(1000)}`, message: /limit.* 2000/ },
    {
      what: "a speed's depth",
      line: `${SWEEP} cube --speed ${"(".repeat(65)}2${")".repeat(65)}`,
      message: /limit.* 64/,
    },
    withFile("an alias bomb in a campaign", "sweep a.yaml", /aliases .* limit/, () => aliasBomb("n")),
    withFile("an alias bomb in a container", `${SWEEP} a.yaml`, /aliases .* limit/, () => aliasBomb("walls")),
    withFile("a campaign file's length", "sweep a.yaml", /limit of 1048576 characters/, () => many("n: 2\n", 2 ** 18)),
    withFile("a campaign file's items", "sweep a.yaml", /limit of 30000 lines/, () => `n: [${"2,".repeat(500_000)}]`),
    withFile(
      "a campaign file's depth",
      "sweep a.yaml",
      /nested too deep/,
      () => "[".repeat(14_000) + "]".repeat(14_000),
    ),
  ];
}
