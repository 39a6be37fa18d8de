import type { Container } from "../geometry/container.js";
import type { Speed } from "../speed/speed.js";
import type { Placement } from "./placement.js";
import { inContainer } from "./real-sizes.js";
import type { Sizes } from "./sizes.js";
import { type Spaced, type Spacing, spacingKeys } from "./spacing.js";

/** What is to be packed, apart from n. It is plain JSON and needs no file, so it can be stored or sent to a worker. */
export interface Problem extends Spaced, Placement {
  /** Equal problems have equal keys, however the user wrote them. */
  readonly key: string;
  readonly container: Container;
  /** Without one, distance is Euclidean. */
  readonly speed?: Speed;
  /** Without them, the balls are equal. */
  readonly sizes?: Sizes;
}

/** Around centers on the walls, balls reach so far beyond a field's grid that its spline would mean nothing. */
function speedFor(speed: Speed, walls: Placement["walls"]): Speed {
  if (speed.kind !== "field") return speed;
  const { isHeldAtEdges, ...measured } = speed;
  return walls ? { ...measured, isHeldAtEdges: true } : measured;
}

export function problemOf(
  container: Container,
  speed?: Speed,
  sizes?: Sizes,
  spacing?: Spacing,
  { walls, fixed }: Placement = {},
): Problem {
  const parts = [
    container.key,
    speed && `speed ${speed.key}`,
    sizes && `sizes ${sizes.key}`,
    ...spacingKeys(spacing),
    walls && `walls ${walls}`,
    fixed && `fixed ${fixed.key}`,
  ];
  const key = parts.filter(Boolean).join("; ");
  return {
    key,
    container,
    ...(speed && { speed: speedFor(speed, walls) }),
    ...(sizes && { sizes: inContainer(sizes, container) }),
    ...(spacing && { spacing }),
    ...(walls && { walls }),
    ...(fixed && { fixed }),
  };
}

export interface KeyParts {
  readonly container: string;
  readonly speed?: string;
  readonly sizes?: string;
  /** All further parts, such as `gap 0.16r; walls centers`. */
  readonly rules?: string;
  /** Two of those parts. */
  readonly walls?: string;
  readonly fixed?: string;
}

/** The keys that a problem's key is made of. */
export function keyParts(key: string): KeyParts {
  const [container, ...rest] = key.split("; ");
  const part = (name: string): string | undefined => rest.find((text) => text.startsWith(name))?.slice(name.length);
  const rules = rest.filter((text) => !/^(speed|sizes) /.test(text)).join("; ") || undefined;
  return {
    container,
    speed: part("speed "),
    sizes: part("sizes "),
    rules,
    walls: part("walls "),
    fixed: part("fixed "),
  };
}
