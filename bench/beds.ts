// Ensembles of beds: what they save against separate commands, and whether their profiles add up.

import type { BedRow } from "../src/index.js";
import { sum, timeCommand } from "./command.js";
import { atMost, type Figure, reported, show } from "./figure.js";

const BEDS = 50;
const BED = "--container cylinder:d=8,h=20,periodic=z --radius 0.5 --n 1000";
/** A jammed bed of about as many balls. It takes several times as long, so the start of a process matters less. */
const JAMMED = "--container cylinder:d=8,h=17,periodic=z --radius 0.5";

const PROFILES = [
  "--container cylinder:d=6,h=20,periodic=z --radius 0.5 --profile radial",
  "--container cylinder:d=6,h=20,periodic=z --sizes lognormal:median=0.5,sigma=0.2 --profile z",
  "--container sphere:r=4 --radius 0.5 --profile x",
  "--container annulus:inner=4,r=12 --sizes 0.5:50%,0.7:50% --profile radial",
  "--container ellipse:a=12,b=8 --radius 0.5 --profile y",
];

const run = (flags: string): ReturnType<typeof timeCommand> => timeCommand(`fill ${flags}`.split(" "));

export async function* measureProfiles(): AsyncGenerator<Figure> {
  for (const flags of PROFILES) {
    const [{ profile = [], porosity }]: BedRow[] = JSON.parse(
      (await run(`${flags} --realizations 3 --format json`)).result,
    );
    const mean = sum(profile.map((point) => point.porosity * point.volume)) / sum(profile.map(({ volume }) => volume));
    yield atMost(`${flags}: |weighted mean − porosity|`, Math.abs(mean - porosity.mean), 1e-9);
  }
}

export async function* measureEnsemble(): AsyncGenerator<Figure> {
  for (const flags of [BED, JAMMED]) {
    const together = await run(`${flags} --realizations ${BEDS} --threads 2`);
    const apart = [];
    for (let bed = 1; bed <= BEDS; bed++) apart.push(await run(`${flags} --seed ${bed === 1 ? 1 : `1/${bed}`}`));
    const [seconds, cpuSeconds] = [sum(apart.map((one) => one.seconds)), sum(apart.map((one) => one.cpuSeconds))];
    yield reported(
      `${flags}: ${BEDS} beds on two threads`,
      `${show(together.seconds, " s")}, ${show(together.cpuSeconds, " s")} of CPU`,
    );
    yield reported(`  as ${BEDS} commands`, `${show(seconds, " s")}, ${show(cpuSeconds, " s")} of CPU`);
    yield atMost("  ratio of their wall times", together.seconds / seconds, 1 / 3);
  }
}
