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
  addEdge(bulge: number): void;
  closeMesh(isObstacle: boolean): void;
  createBalls(count: number): void;
  setSize(ball: number, size: number): void;
  fixLastBalls(count: number): void;
  addFixedCenter(x: number, y: number, z: number): void;
  setSlope(atOrigin: number, x: number, y: number, z: number): void;
  clearParents(): void;
  addParent(count: number): number;
  setGuess(count: number): number;
  runBilliard(...seed: Seed): number;
  runSearch(...seed: Seed): number;
  restartWasCut(): number;
  restartWasWarm(): number;
  probeMinimizer(): number;
}

let compiled: WebAssembly.Module | undefined;

export class OutOfMemoryError extends Error {
  constructor(n?: number) {
    super(`The solver ran out of memory${n ? ` at n = ${n}` : ""}. Use fewer balls, or raise the cap on memory.`);
  }
}

/** The kernel's allocator can only trap when its memory cannot grow. V8 throws if it has no room for an instance. */
function explained<Args extends unknown[], T>(call: (...args: Args) => T): (...args: Args) => T {
  return (...args) => {
    try {
      return call(...args);
    } catch (error) {
      const isTrap = error instanceof WebAssembly.RuntimeError && error.message === "unreachable";
      throw isTrap || (error instanceof RangeError && /memory/i.test(error.message)) ? new OutOfMemoryError() : error;
    }
  };
}

/** A new instance, with memory of its own. Each of its functions may throw an `OutOfMemoryError`. */
export const instantiateKernel = explained((poll: () => Urgency): Kernel => {
  compiled ??= new WebAssembly.Module(readFileSync(createRequire(import.meta.url).resolve("#kernel")));
  const { exports } = new WebAssembly.Instance(compiled, { effort: { poll } });
  const members = Object.entries(exports).map(([name, member]) => [
    name,
    typeof member === "function" ? explained(member as () => unknown) : member,
  ]);
  return Object.fromEntries(members);
});
