import { printable } from "../formats/text/printable.js";
import { Space } from "../geometry/space.js";
import { hasDensity } from "../problem/results.js";
import { AXES } from "./appearance.js";
import { type Facts, isFlat, type Scene } from "./scene.js";

function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** The key of a measured field ends in a hash, which tells a reader nothing. */
function speedPhrase(key: string): string {
  const grid = /^field:([\dx]+):/.exec(key)?.[1];
  return grid ? `speed measured on a ${grid.replaceAll("x", " × ")} grid` : `speed ${key}`;
}

/** The end of a problem's key, in words and without a hash. */
export function rulesPhrase(rules: string): string {
  return rules
    .replace("walls centers", "only centers inside")
    .replace(/fixed (\d+):\w+/, "$1 fixed")
    .replaceAll("; ", ", ");
}

/** As in "13 balls in sphere". */
export function titleOf(facts: Facts): string {
  const { n, container, speed, sizes, rules } = facts;
  const parts = [
    `${counted(n, new Space(facts).words.ball)} in ${container}`,
    speed && speedPhrase(speed),
    sizes && `sizes ${sizes}`,
    rules && rulesPhrase(rules),
  ];
  return printable(parts.filter(Boolean).join(", "));
}

/** The packing's numbers, in one line. */
export function summaryOf({ radius, density, coveringRadius, contacts, loose }: Facts): string {
  const numbers = [
    `Radius ${Number(radius.toPrecision(10))}`,
    hasDensity({ density }) && `density ${density.toFixed(6)}`,
    coveringRadius && `covering radius ${coveringRadius.toPrecision(6)}`,
  ]
    .filter(Boolean)
    .join(", ");
  if (contacts === null || loose === null) return `${numbers}, contacts unknown (not fully converged)`;
  return `${numbers}, ${counted(contacts, "contact")}, ${counted(loose, "rattler")}`;
}

/** What a picture must say if it leaves balls out. */
export function slabNoteOf({ slab, facts, contactCounts }: Scene): string | undefined {
  if (!slab) return undefined;
  const share = `${contactCounts.length.toLocaleString("en-US")} of ${counted(facts.n, new Space(facts).words.ball)}`;
  if (isFlat({ facts })) return `Around the middle: ${share}`;
  const plane = `${AXES[slab.axis]} = ${Number(slab.at.toPrecision(6))}`;
  return `Slab at ${plane}: ${share}`;
}

export function periodicNoteOf({ container: { periodic }, facts }: Scene): string | undefined {
  return (
    periodic &&
    `Dashed ${isFlat({ facts }) ? "sides" : "faces"} are periodic: ${periodic.axes.map((axis) => AXES[axis]).join(", ")}`
  );
}
