// What the host calls to describe a curved speed: a formula's steps or a field, and then `beginTravel`.

import { Packing, weighByCurvedSpeed } from "../balls";
import { resetEffort } from "../effort";
import { useMetric } from "../metric";
import { TravelMetric } from "./metric";
import { createNodes } from "./nodes";
import { speedUnit } from "./speed";
import { sampleSpeed } from "./speed-bounds";
import { arrivalAt, march } from "./wavefront";

export { addFieldAxis, createField, holdFieldAtEdges } from "./field";
export { addFormulaStep, setFormulaUnit } from "./formula";
export { noteThinFeatures } from "./speed";

let source = changetype<Packing>(0);

/** Comes after the container, the balls and the speed. A step of zero asks for the default grid. */
export function beginTravel(gridStep: f64): void {
  sampleSpeed();
  weighByCurvedSpeed();
  useMetric(new TravelMetric());
  createNodes(gridStep);
  source = Packing.create();
}

/** For a kernel with one ball: sends a wavefront from a point through the whole container. */
export function marchFrom(x: f64, y: f64, z: f64): void {
  resetEffort();
  source.place(0, x, y, z);
  march(source, Infinity);
}

/** After `marchFrom`: the travel time to a point, in the kernel's lengths at the host's speeds. */
export function timeTo(x: f64, y: f64, z: f64): f64 {
  return arrivalAt(source, x, y, z) / speedUnit;
}
