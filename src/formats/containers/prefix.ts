// A prefix before the name of a container's file says how to read it.

import { basename } from "node:path";
import { InputError } from "../../input/input-error.js";

/** Each prefix with the kind of file that it is for, and whether it gives another geometry than the file alone. */
const PREFIXES = {
  solid: { file: "mesh", changesGeometry: false },
  hollow: { file: "mesh", changesGeometry: true },
  depth: { file: "table of depths", changesGeometry: true },
  planar: { file: "drawing", changesGeometry: false },
} as const;

type Prefix = keyof typeof PREFIXES;

const PREFIX = new RegExp(`^(${Object.keys(PREFIXES).join("|")}):\\s*`, "i");

export function prefixOf(spec: string): Prefix | undefined {
  return PREFIX.exec(spec)?.[1].toLowerCase() as Prefix | undefined;
}

/** The file in a spec such as `tank.stl` or `hollow:cup.stl`. */
export function containerPathOf(spec: string): string {
  return spec.replace(PREFIX, "");
}

/** The name under which a spec's container is stored: its file's name, and a prefix that changes the geometry. */
export function containerNameOf(spec: string): string {
  const [prefix, name] = [prefixOf(spec), basename(containerPathOf(spec))];
  return prefix && PREFIXES[prefix].changesGeometry ? `${prefix}:${name}` : name;
}

/** The error for a spec whose prefix is for another kind of file. */
export function misplacedPrefix(spec: string): InputError {
  const prefix = prefixOf(spec) ?? "solid";
  const { file } = PREFIXES[prefix];
  return new InputError(
    `${prefix}: is for a ${file}, and ${containerPathOf(spec)} is none. Write it directly before the name of a ${file}.`,
  );
}
