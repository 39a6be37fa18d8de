import { boundsOf, sidesOf } from "../../geometry/bounds.js";
import type { Container } from "../../geometry/container.js";
import { checkBounds, checkProportions } from "../../geometry/proportions.js";
import { enclosureOf } from "../../geometry/solids/enclosure.js";
import { withHalfHeight, withHeight } from "../../geometry/solids/figures.js";
import { firstPartLeavingNoRoom, isObstaclePart, type Part } from "../../geometry/solids/part.js";
import { volumeOf } from "../../geometry/solids/volume.js";
import { Space } from "../../geometry/space.js";
import { InputError } from "../../input/input-error.js";
import { canonicalTextOf, customKey, equalNamedContainer } from "./identity.js";

/** Each item once, in an order that does not depend on the file's. */
function distinct<T>(items: readonly T[], textOf: (item: T) => string): T[] {
  const byText = new Map(items.map((item) => [textOf(item), item]));
  return [...byText].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, item]) => item);
}

/** The unit that the drawings among the parts state, which must be the same. */
function unitOf(parts: readonly Part[]): Pick<Container, "unit"> {
  const unit = parts.find((part) => part.unit)?.unit;
  const other = parts.find((part) => part.unit && part.unit !== unit);
  if (!other) return unit ? { unit } : {};
  throw new InputError(
    `${other.place}: this drawing has the unit ${other.unit}, and an earlier one has ${unit}. Save both in one unit.`,
  );
}

/**
 * The container that is inside every solid of `parts` and outside every obstacle. `source` is its file. In the plane,
 * the first part must be bounded.
 */
export function composeContainer(parts: readonly Part[], source: string, space = new Space({})): Container {
  const walls = distinct(
    parts.flatMap((part) => part.walls),
    canonicalTextOf,
  );
  const named = equalNamedContainer(walls, space.mark.dimension);
  if (named) return checkProportions(named, source);

  const given = parts.filter((part) => !isObstaclePart(part));
  if (given.length === 0) {
    throw new InputError(`${parts[0].place}: the container is unbounded, as it has obstacles but no walls. Add some.`);
  }
  const base = space.dimension === 2 ? given[0].extent : undefined;
  const enclosure = enclosureOf(base ? withHeight(given, Math.max(...sidesOf(base.bounds))) : given);
  const enclosed = boundsOf(enclosure.corners());
  const unique = distinct(parts, (part) => customKey(part.walls));
  const [solids, obstacles] = [unique.filter((part) => !isObstaclePart(part)), unique.filter(isObstaclePart)];
  const bounds = (solids.length === 1 && solids[0].extent?.bounds) || (base ? withHalfHeight(enclosed, 0) : enclosed);
  checkBounds(bounds, source, space);

  const volume = volumeOf(solids, obstacles, enclosure, bounds, space);
  if (!(volume > 0)) {
    const { place } = firstPartLeavingNoRoom(
      parts,
      (some) => !(volumeOf(given, some.filter(isObstaclePart), enclosure, bounds, space) > 0),
    );
    throw new InputError(`${place}: the container is empty, as this and the rest leave no room. Move or shrink it.`);
  }
  return checkProportions(
    {
      key: customKey(walls, space.mark.dimension),
      walls,
      bounds,
      volume,
      ...space.mark,
      ...unitOf(parts),
      ...(base && given[0].yDown && { yDown: true }),
    },
    source,
  );
}
