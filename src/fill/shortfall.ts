import { LIMITS } from "../input/limits.js";
import { countForMix, followsMix, MASS_TOLERANCE, massError } from "../problem/mix.js";
import { hasDensity, type Request } from "./request.js";
import type { Arrangement } from "./schedule.js";

function balls(n: number): string {
  return `${n} ${n === 1 ? "ball" : "balls"}`;
}

function mixShortfall({ sizes }: Request, radii: Float64Array): string | undefined {
  if (!sizes || followsMix(sizes, radii)) return undefined;
  const needed = countForMix(sizes, radii.length);
  const count =
    needed === undefined ? `more than the limit of ${balls(LIMITS.unstoredBalls)}` : `about ${balls(needed)}`;
  const error = massError(sizes, radii).toFixed(1);
  return `The mix needs ${count}. With ${radii.length}, its curve by mass is off by ${error} points, and at most ${MASS_TOLERANCE} are allowed. Use more balls, in a larger container if necessary.`;
}

function amountShortfall(request: Request, { radii, isFull }: Arrangement, density: number): string | undefined {
  const n = radii.length;
  const reached = `${balls(n)} and density ${density.toFixed(4)}`;
  if (request.goal !== "place") {
    if (isFull) return undefined;
    if (request.goal === "count" && n === LIMITS.unstoredBalls) {
      return `The bed has reached the limit of ${balls(n)}, and is not jammed. Use larger balls or a smaller container.`;
    }
    return `The bed is not jammed: with ${reached}, too few of the balls touch. Try another seed, or ask for a number of balls or a density.`;
  }
  const asked = request.density;
  if (asked === undefined ? n === request.radii.length : hasDensity(density, asked)) return undefined;
  if (asked !== undefined && density > asked) {
    return `The fewest balls that reach density ${asked} exceed it too far: the bed has ${reached}. Use smaller balls or a larger container, or ask for a number of balls.`;
  }
  const goal = asked === undefined ? balls(request.radii.length) : `density ${asked}`;
  return `The bed ${isFull ? "jammed" : "stopped"} at ${reached}, short of ${goal}.`;
}

/** Says how a bed differs from the request, if it does by more than the tolerances. */
export function shortfallOf(request: Request, bed: Arrangement, density: number): string | undefined {
  return (
    [amountShortfall(request, bed, density), mixShortfall(request, bed.radii)].filter(Boolean).join(" ") || undefined
  );
}
