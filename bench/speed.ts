// Packing under a speed: accuracy against closed forms, and CPU time on one thread.

import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { DEFAULT_RESTARTS } from "../src/campaign/effort.js";
import { ORIGIN } from "../src/geometry/vector.js";
import { verifyRadius } from "../src/verify/radius.js";
import {
  bestOf,
  LENS,
  marchedLensTime,
  OCTANT_RADII,
  POINCARE,
  POINCARE_RADII,
  poincareRadius,
  problemWith,
  wavefrontError,
} from "../test/support/speeds.js";
import type { Figure } from "./figure.js";

const RESTARTS = DEFAULT_RESTARTS.search;

export function timed<T>(run: () => T): [result: T, seconds: number] {
  const before = process.cpuUsage();
  const result = run();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1e6];
}

function scientific(value: number): string {
  return value.toExponential(1);
}

async function jsonFrom(command: string, ...parameters: string[]): Promise<Record<string, number>> {
  return JSON.parse((await promisify(execFile)(command, parameters)).stdout);
}

function siblingPath(name: string): string {
  return fileURLToPath(new URL(name, import.meta.url));
}

function octant(): Figure[] {
  const problem = problemWith("octant", "x + y + 1");
  const solve = (grid?: number): number[] =>
    OCTANT_RADII.map((_, k) => bestOf(problem, k + 1, RESTARTS, { grid }).radius);
  const [exact, seconds] = timed(solve);
  const shortfall = Math.max(...exact.map((radius, k) => OCTANT_RADII[k] - radius));
  const better = exact.flatMap((radius, k) => (radius > OCTANT_RADII[k] + 1e-9 ? [k + 1] : []));
  const difference = Math.max(...solve(0.04).map((radius, k) => Math.abs(radius / exact[k] - 1)));
  return [
    {
      what: "octant under x + y + 1, n = 1..10",
      measured: `at most ${scientific(shortfall)} short, better at n = ${better.join(", ") || "none"}; ${seconds.toFixed(1)} s`,
      target: "the best known to 1e-9; 10 s",
      met: shortfall <= 1e-9 && seconds < 10,
    },
    {
      what: "the same by wavefront and geodesics",
      measured: `differs by ${scientific(difference)}`,
      target: "1e-6",
      met: difference <= 1e-6,
    },
  ];
}

function poincare(): Figure[] {
  const problem = problemWith(POINCARE.container, POINCARE.speed);
  const [shortfalls, seconds] = timed(() =>
    [...POINCARE_RADII].map(([n, optimum]) => 1 - bestOf(problem, n, RESTARTS).radius / optimum),
  );
  const [least, most] = [Math.min(...shortfalls), Math.max(...shortfalls)];
  const { radius, centers } = bestOf(problem, 20, 1);
  const margin = poincareRadius(centers) / radius - 1;
  return [
    {
      what: "Poincaré ball, n = 2, 3, 4, 6",
      measured: `${scientific(least)} to ${scientific(most)} below the optima; ${seconds.toFixed(1)} s`,
      target: "0 to 1e-6 below; 20 s",
      met: least >= 0 && most <= 1e-6 && seconds < 20,
    },
    {
      what: "Poincaré ball, n = 20",
      measured: `${scientific(margin)} below the closed form`,
      target: "0 to 1e-6 below",
      met: margin >= 0 && margin <= 1e-6,
    },
  ];
}

function lens(): Figure {
  const problem = problemWith(LENS.container, LENS.speed);
  const time = 2 * verifyRadius(problem, Float64Array.of(...LENS.from, ...LENS.to)).radius;
  const marched = marchedLensTime(1 / 80);
  return {
    what: "time past a slow lens",
    measured: `${time.toFixed(5)}; wavefronts on 80³ and 160³ give ${marched.toFixed(5)}`,
    target: "within 0.2%",
    met: Math.abs(time / marched - 1) < 2e-3,
  };
}

function convergence(): Figure {
  const errors = [16, 32, 64, 128].map((steps) => wavefrontError([0.11, -0.07, 0.03], 1 / steps));
  const order = Math.log2(errors[0] / errors[3]) / 3;
  return {
    what: "wavefront's error at 16, 32, 64, 128 steps",
    measured: `${errors.map(scientific).join(", ")}: order ${order.toFixed(2)}`,
    target: "order 2",
    met: order > 1.8,
  };
}

async function peer(): Promise<Figure[]> {
  const theirs = await jsonFrom(process.env.PYTHON ?? "python3", siblingPath("speed-peer.py"), "128").catch(
    () => undefined,
  );
  if (!theirs) {
    console.error(
      "Skipping scikit-fmm: run pip install numpy scikit-fmm, and set PYTHON if the interpreter is not python3.",
    );
    return [];
  }
  const [error, seconds] = timed(() => wavefrontError(ORIGIN, 1 / 127));
  return [
    {
      what: "wavefront on 128³ against scikit-fmm",
      measured:
        `${seconds.toFixed(2)} s and error ${scientific(error)}, against ${theirs.seconds.toFixed(2)} s and ` +
        `${scientific(theirs.error)}: ${(theirs.seconds / seconds).toFixed(1)} times as fast`,
      target: "as fast and as accurate",
      met: seconds <= theirs.seconds && error <= theirs.error,
    },
  ];
}

async function fifty(): Promise<Figure> {
  const { seconds, megabytes } = await jsonFrom(process.execPath, ...process.execArgv, siblingPath("speed-restart.ts"));
  return {
    what: "a restart of n = 50 under a curved speed",
    measured: `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`,
    target: "30 s, 500 MB",
    met: seconds < 30 && megabytes < 500,
  };
}

export async function measureSpeeds(): Promise<Figure[]> {
  return [...octant(), ...poincare(), lens(), convergence(), ...(await peer()), await fifty()];
}
