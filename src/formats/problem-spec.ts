import type { Container } from "../geometry/container.js";
import { InputError } from "../input/input-error.js";
import { LIMITS } from "../input/limits.js";
import { field, message } from "../input/message.js";
import type { ProblemSpec } from "../options/options.js";
import type { FixedOption } from "../options/placement.js";
import type { Reading } from "../options/read-as.js";
import type { SizesChoice } from "../options/sizes.js";
import { type FixedCenters, type Placement, type Walls, wallsOf } from "../problem/placement.js";
import { type Problem, problemOf } from "../problem/problem.js";
import { checkSpeed } from "../speed/check.js";
import type { Speed } from "../speed/speed.js";
import { loadContainers } from "./containers/load.js";
import { loadFixed } from "./fixed-centers.js";
import { loadSpeed } from "./speed.js";
import { loadSizes } from "./tables/sizes.js";

/** Reads one option's value. If it came from a file, `read` gets that file's folder, and an error gets its line. */
export type Checked = <T>(key: string, read: (folder?: string) => T) => T;

export const AS_GIVEN: Checked = (_, read) => read();

export interface ProblemChoice {
  readonly problems: Problem[];
  /** How many balls the sizes list, if they list any. */
  readonly listed?: number;
}

/** A problem without its container. The speed and the sizes may be loaded already. */
export interface BallSpec extends Reading {
  readonly sizes?: string | SizesChoice;
  readonly speed?: string | Speed;
  readonly walls?: Walls;
  readonly fixed?: FixedOption | FixedCenters;
}

export function sizesIn({ sizes, readAs }: BallSpec, checked = AS_GIVEN): SizesChoice {
  if (typeof sizes === "object") return sizes;
  return checked("sizes", (folder) => loadSizes(sizes, folder, LIMITS.balls, readAs));
}

export function fixedWithSizes(): InputError {
  return new InputError(
    message`The balls of ${field("fixed")} have the same radius as all others, so there can be no ${field("sizes")}. To keep a place free, make it an obstacle of the container.`,
  );
}

/** The problem of packing each container with the balls that a spec describes. */
export function problemsIn(containers: readonly Container[], spec: BallSpec, checked = AS_GIVEN): ProblemChoice {
  const { sizes, count } = sizesIn(spec, checked);
  const speedIn = (container: Container, folder?: string): Speed | undefined => {
    if (typeof spec.speed === "string") return loadSpeed(spec.speed, container, folder, spec.readAs);
    if (spec.speed) checkSpeed(spec.speed, container, message`${field("speed")} "${spec.speed.key}"`);
    return spec.speed;
  };
  const placementIn = (container: Container, folder?: string): Placement => {
    const { walls } = wallsOf(spec.walls);
    return {
      walls,
      fixed: spec.fixed === undefined ? undefined : loadFixed(spec.fixed, { container, walls }, folder, spec.readAs),
    };
  };
  if (sizes && spec.fixed !== undefined) throw fixedWithSizes();
  const problemIn = (container: Container): Problem =>
    problemOf(
      container,
      checked("speed", (folder) => speedIn(container, folder)),
      sizes,
      undefined,
      checked("fixed", (folder) => placementIn(container, folder)),
    );
  return { problems: containers.map(problemIn), listed: count };
}

/** The problems that a spec names: several where a parameter is a range. */
export function loadProblems(spec: ProblemSpec): Problem[] {
  return problemsIn(loadContainers(spec.container), spec).problems;
}
