import { dot, scale, subtract, type Vector } from "../geometry/vector.js";
import type { Settings } from "../problem/batch.js";
import type { Problem } from "../problem/problem.js";
import { type Operation, programOf, VARIABLES } from "../speed/program.js";
import type { FormulaSpeed, LinearSpeed, Speed } from "../speed/speed.js";
import { type Spline, splineOf } from "../speed/spline.js";
import { envelopeOf, type Grid } from "./envelope.js";
import type { Frame } from "./frame.js";
import type { Kernel } from "./kernel.js";

/** The exports of `kernel/travel/exports.ts`, which documents them. */
export interface TravelKernel extends Kernel {
  setFormulaUnit(length: number): void;
  addFormulaStep(operation: number, constant: number): void;
  addFieldAxis(origin: number, step: number, nodes: number): void;
  createField(count: number, least: number): number;
  holdFieldAtEdges(): void;
  noteThinFeatures(): void;
  beginTravel(gridStep: number): void;
  marchFrom(x: number, y: number, z: number): void;
  timeTo(x: number, y: number, z: number): number;
}

type CenterMap = (center: Vector, scale: number) => Vector;

/** `Operation` in `kernel/travel/formula.ts`. */
const OPERATIONS: readonly Operation[] = [
  ...VARIABLES,
  "constant",
  ...(["plus", "times", "raise", "sqrt", "abs", "exp", "log", "sin", "cos", "tanh"] as const),
  ...(["add", "multiply", "min", "max", "power"] as const),
];

/**
 * Under a linear speed f with slope g, a ball of travel time R is a Euclidean ball whose radius is tanh(gR) / g times
 * the speed at its Euclidean center. So the kernel packs Euclidean balls whose weight is the speed.
 */
function sendSlope(kernel: Kernel, frame: Frame, { level, slope }: LinearSpeed): CenterMap {
  const speedAt = (point: Vector): number => level + dot(slope, point);
  const climb = frame.unit * dot([Math.abs(slope[0]), Math.abs(slope[1]), Math.abs(slope[2])], frame.halfSides);
  const fastest = speedAt(frame.origin) + climb;
  const relativeSlope = scale(slope, frame.unit / fastest);
  kernel.setSlope(speedAt(frame.origin) / fastest, ...relativeSlope);

  // The true center lies against the slope, where the speed is less by the factor cosh(gR).
  return (center, kernelScale) => {
    const squaredTanh = Math.min(1, kernelScale * kernelScale * dot(relativeSlope, relativeSlope));
    const drop = (frame.unit * kernelScale * kernelScale) / (1 + Math.sqrt(1 - squaredTanh));
    return subtract(center, scale(relativeSlope, drop * (speedAt(center) / fastest)));
  };
}

function sendField(kernel: TravelKernel, frame: Frame, field: Grid & Spline): void {
  const { coefficients, floor } = field;
  for (const [axis, origin] of frame.toKernel(field.origin).entries()) {
    kernel.addFieldAxis(origin, field.steps[axis] / frame.unit, field.counts[axis]);
  }
  const address = kernel.createField(coefficients.length, floor);
  new Float64Array(kernel.memory.buffer, address, coefficients.length).set(coefficients);
}

function sendFormula(kernel: TravelKernel, frame: Frame, speed: LinearSpeed | FormulaSpeed): void {
  kernel.setFormulaUnit(frame.unit);
  for (const [operation, constant] of programOf(speed)) {
    const code = OPERATIONS.indexOf(operation);
    kernel.addFormulaStep(code, constant ?? frame.origin[code] ?? 0);
  }
}

function sendCurved(kernel: TravelKernel, frame: Frame, speed: Speed, envelope?: Grid & Spline, grid = 0): void {
  if (envelope) kernel.noteThinFeatures();
  if (envelope) sendField(kernel, frame, envelope);
  else if (speed.kind === "field") sendField(kernel, frame, { ...speed, ...splineOf(speed) });
  else sendFormula(kernel, frame, speed);
  kernel.beginTravel(grid / frame.unit);
}

/** Whether the kernel measures distance along geodesics, which takes about fifty times as long as a straight line. */
export function needsGeodesics({ speed, sizes, walls, fixed }: Problem, { grid }: Settings): boolean {
  if (speed?.kind !== "linear" || grid !== undefined) return speed !== undefined;
  // With sizes, the ratio of two Euclidean radii would depend on the scale. So would the place of a true center.
  return hasSlope(speed) && Boolean(sizes ?? walls ?? fixed);
}

function hasSlope({ slope }: LinearSpeed): boolean {
  return slope.some((part) => part !== 0);
}

/**
 * Describes a problem's speed to a kernel that has its container and balls. Returns the map from a center that the
 * kernel found, in the container's frame, to the center under that speed. `scale` is the kernel's hard scale.
 */
export function sendSpeed(kernel: Kernel, frame: Frame, problem: Problem, n: number, settings: Settings): CenterMap {
  const { container, speed } = problem;
  if (speed && needsGeodesics(problem, settings)) {
    if (problem.walls) (kernel as TravelKernel).holdFieldAtEdges();
    sendCurved(kernel as TravelKernel, frame, speed, envelopeOf(speed, container, n), settings.grid);
  } else if (speed?.kind === "linear" && hasSlope(speed)) return sendSlope(kernel, frame, speed);
  return (center) => center;
}
