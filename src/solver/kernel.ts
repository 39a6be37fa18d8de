import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** 128 bits that decide a restart. */
export type Seed = readonly [number, number, number, number];

/** What the host answers when the kernel asks whether to go on. */
export const URGENCY = { goOn: 0, wrapUp: 1, stop: 2 } as const;
export type Urgency = (typeof URGENCY)[keyof typeof URGENCY];

/** The exports of `kernel/index.ts`, which documents them. Addresses are byte offsets into `memory`. */
export interface Kernel {
  readonly memory: WebAssembly.Memory;
  setDimension(dimension: number): void;
  setBounds(halfX: number, halfY: number, halfZ: number, volume: number): void;
  setPeriods(x: number, y: number, z: number): void;
  giveVector(x: number, y: number, z: number): void;
  addPlane(offset: number): void;
  addRoundWall(halfLength: number, radius: number, isObstacle: boolean): void;
  addFarSide(wall: number): void;
  addRod(halfLength: number, radius: number): void;
  addCone(slope: number): void;
  addEllipsoid(): void;
  addTriangle(): void;
  closeMesh(isObstacle: boolean): void;
  createBalls(count: number): void;
  setSize(ball: number, size: number): void;
  setSlope(atOrigin: number, x: number, y: number, z: number): void;
  clearParents(): void;
  addParent(count: number): number;
  runBilliard(...seed: Seed): number;
  runSearch(...seed: Seed): number;
  restartWasCut(): number;
  restartWasWarm(): number;
  probeMinimizer(): number;
}

let compiled: WebAssembly.Module | undefined;

/** A new instance, with memory of its own. */
export function instantiateKernel(poll: () => Urgency): Kernel {
  compiled ??= new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve("#kernel")));
  return new WebAssembly.Instance(compiled, { effort: { poll } }).exports as unknown as Kernel;
}
