// The fields that several forms have.

import type { UntilState } from "../../src/campaign/effort.js";
import { DRAWING_FORMATS, MESH_FORMATS } from "../../src/problem/custom/mesh-formats.js";
import { SHAPES } from "../../src/problem/shapes.js";
import type { FieldSpec } from "./spec.js";

function readingsOf(name: string): Record<string, string> {
  const ending = name.toLowerCase().split(".").at(-1);
  if (MESH_FORMATS.some((format) => format === ending)) {
    return {
      "": "Pack the inside of the mesh",
      "hollow:": "It is a vessel: pack what it holds, up to its rim",
      "solid:": "It is a vessel: pack its material",
    };
  }
  if (DRAWING_FORMATS.some((format) => format === ending))
    return { "": "Pack the inside of the outline", "planar:": "The same, even if its coordinates look like degrees" };
  return /^(ya?ml|json)$/.test(ending ?? "") ? {} : { "depth:": "Pack the water of this grid of depths" };
}

export const CONTAINER: FieldSpec = {
  name: "container",
  label: "Container",
  placeholder: "cylinder:d=1,h=2",
  hint: "A shape in 3D or in the plane, a mesh, a drawing, or a YAML file together with the files that it names.",
  suggestions: [...SHAPES.values()].map(({ example }) => example),
  upload: { multiple: true, readingsOf },
  ifEmpty: "Name a shape, such as sphere or rectangle:100,60, or choose a file.",
};

export const SIZES: FieldSpec = {
  name: "sizes",
  label: "Sizes",
  placeholder: "equal",
  hint: "Relative radii such as 1..n, a mix such as 1:30%,0.5:70%, or a table.",
  upload: {},
};

/** These change which packings are allowed. */
export const RULES: readonly FieldSpec[] = [
  { name: "walls", label: "The walls hold", choices: { "": "Whole balls", centers: "Only their centers" } },
  {
    name: "fixed",
    label: "Fixed centers",
    kind: "file",
    hint: "A table of x, y and z, or of x and y in the plane. These balls cannot move, and they count in n.",
  },
];

export const SEED: FieldSpec = { name: "seed", label: "Seed", placeholder: "1", isHalf: true };

export const READ_AS: FieldSpec = {
  name: "readAs",
  label: "Read columns as",
  hint: "Only for a table whose headings are not understood, as in Dp=diameter,3=ignore.",
};

export const TIME: FieldSpec = { name: "time", label: "Wall time", hint: "As in 90s, 10m or 1h30m.", isHalf: true };

export const CPU_TIME: FieldSpec = {
  name: "cpuTime",
  label: "CPU time",
  hint: "Summed over all threads.",
  isHalf: true,
};

export const RESTARTS: FieldSpec = { name: "restarts", label: "Restarts for each case", isHalf: true };

const STOPS: Readonly<Record<UntilState | "", string>> = {
  "": "Never",
  settled: "When it is settled",
  matched: "When it matches its reference",
  beaten: "When it beats its reference",
};

export const UNTIL: FieldSpec = { name: "until", label: "Stop a case early", choices: STOPS, isHalf: true };

export const WEIGHT: FieldSpec = {
  name: "weight",
  label: "Weight",
  placeholder: "1",
  hint: "Running campaigns share the threads in proportion to their weights.",
};
