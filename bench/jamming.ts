// Whether `fill` jams its beds, judged by the tests' own count of contacts, and its time against an earlier release.

import { writeFileSync } from "node:fs";
import { type Bed, type FillOptions, fill } from "../src/index.js";
import { bondsOf, contactsOfLargerBalls } from "../test/support/beds.js";
import { type Mesh, off } from "../test/support/meshes.js";
import { BOTTLE, FUNNEL, HOURGLASS } from "../test/support/vessels.js";
import { MAIN, mainOf, scratchPath, sum, timeCommand } from "./command.js";
import { atLeast, atMost, type Figure, reported, show } from "./figure.js";
import type { BenchOptions } from "./published.js";

const SEEDS = 15;
const TIMED_SEEDS = 5;
/** The least mean of contacts between balls. Walls take up some of a jammed ball's six, and a single row has two. */
const CONTACTS = { wide: 3.5, narrow: 3, row: 1.9 };

interface Case extends FillOptions {
  /** The period along z, if there is one. */
  readonly period?: number;
  readonly contacts?: number;
}

function saved(name: string, mesh: Mesh): string {
  const path = scratchPath(name);
  writeFileSync(path, off(mesh));
  return path;
}

function casesByKind(): Record<string, Case[]> {
  const funnel = saved("funnel.off", FUNNEL);
  const bottle = saved("bottle.off", BOTTLE);
  const hourglass = saved("hourglass.off", HOURGLASS);
  const tube = (d: number, period: number, contacts?: number): Case => ({
    container: `cylinder:d=${d},h=${period},periodic=z`,
    radius: 0.5,
    period,
    contacts,
  });
  return {
    tubes: [
      { container: "cylinder:d=1.2,h=1000", radius: 0.5, contacts: CONTACTS.row },
      tube(1.7, 400, CONTACTS.row),
      tube(3, 20, CONTACTS.narrow),
      tube(4, 20),
      { container: "cylinder:d=2.4,h=100", radius: 0.5, contacts: CONTACTS.narrow },
      { container: "cylinder:d=3.3,h=150", sizes: "uniform:min=0.4,max=0.6", contacts: CONTACTS.narrow },
    ],
    funnels: [
      { container: funnel, sizes: "uniform:min=2,max=6" },
      { container: funnel, sizes: "3:60%,5:40%" },
      { container: funnel, radius: 3.9 },
      { container: funnel, n: 500 },
    ],
    bottles: [
      { container: bottle, radius: 4 },
      { container: bottle, sizes: "uniform:min=3,max=7" },
      { container: bottle, n: 200 },
      { container: hourglass, radius: 3.5 },
      { container: hourglass, sizes: "lognormal:median=3,sigma=0.25" },
    ],
    mixes: [
      { container: "cube:edge=10", sizes: "1:20%,0.5:80%" },
      { container: "cube:edge=10", sizes: "mass:0.5=60%,1.8=40%" },
      { container: "sphere:r=8", sizes: "mass:0.5=20%,1.5=80%" },
      { container: "cylinder:d=14,h=14", sizes: "2:2%,1:18%,0.5:80%" },
      { container: "cylinder:d=10,h=12,periodic=z", sizes: "lognormal:median=0.45,sigma=0.4", period: 12 },
    ],
  };
}

/** Each third of the bed is judged by itself, so that one part that has jammed does not hide a loose one. */
function isJammed(bed: Bed, { period = 0, contacts = CONTACTS.wide }: Case): boolean {
  const bonds = bondsOf(bed, 1.005, [0, 0, period]);
  return bonds.every(({ gap }) => gap >= 0) && Math.min(...contactsOfLargerBalls(bed, bonds, 3)) >= contacts;
}

export async function* measureJamming(): AsyncIterable<Figure> {
  for (const [kind, cases] of Object.entries(casesByKind())) {
    let jammed = 0;
    for (const given of cases) {
      const { period: _, contacts: __, ...options } = given;
      for (let seed = 1; seed <= SEEDS; seed++) {
        const bed = await fill({ ...options, seed });
        if (bed.reached && isJammed(bed, given)) jammed++;
        else yield reported(`${JSON.stringify(options)}, seed ${seed}`, bed.shortfall ?? "not jammed");
      }
    }
    yield atLeast(`jammed beds in ${kind}`, jammed, SEEDS * cases.length);
  }
}

export async function* measureFillTime({ baseline }: BenchOptions): AsyncIterable<Figure> {
  if (!baseline) throw new Error("This suite needs --baseline, the folder of a built checkout to compare with.");
  const lines = [
    "box:20,20,20,periodic=xyz --radius 0.5",
    "box:20,20,20,periodic=xyz --n 10000",
    "box:30,30,30,periodic=xyz --radius 0.5 --density 0.6",
    "cylinder:d=20,h=30 --sizes lognormal:median=0.5,sigma=0.3",
    "cylinder:d=4,h=20,periodic=z --radius 0.5",
    "cube:edge=20 --sizes 1:20%,0.5:80%",
    `${saved("funnel.off", FUNNEL)} --sizes uniform:min=2,max=6`,
  ];
  for (const line of lines) {
    const [ours, theirs]: number[][] = [[], []];
    for (let seed = 1; seed <= TIMED_SEEDS; seed++) {
      const args = `fill --container ${line} --seed ${seed}`.split(" ");
      ours.push((await timeCommand(args, MAIN)).cpuSeconds);
      theirs.push((await timeCommand(args, mainOf(baseline))).cpuSeconds);
    }
    const what = `${line.replace(/^\S*\//, "")}: ${show(sum(ours) / TIMED_SEEDS, " s")} of CPU ÷ the baseline's`;
    yield atMost(what, sum(ours) / sum(theirs), 1.2);
  }
}
