// The shapes of layers and how they nest. Lengths here are in ball diameters.

import type { Vector } from "../../geometry/vector.js";

/** So many stretched spacings are tried along each direction, beginning with the least stretched. */
const STRETCHES = 3;

/** A quotient this close below a whole number counts as that number. */
export const WHOLE = 1e-9;

/** A layer's sites: rows that are `pitch` apart, with balls `spacing` apart in each. */
export interface Net {
  readonly spacing: number;
  readonly pitch: number;
  /** Whether every other row is moved by half a spacing, as in a hexagonal layer. */
  readonly isStaggered: boolean;
}

export type Shift = readonly [u: number, v: number];

/** Layers of one net. A layer with any of the shifts may lie `rise` above a layer with any other. */
export interface Lattice extends Net {
  readonly shifts: readonly Shift[];
  readonly rise: number;
}

/** The distance from a point in the plane to the nearest site of a net. */
function distanceToNet({ spacing, pitch, isStaggered }: Net, [u, v]: Shift): number {
  const distances = [-1, 0, 1].map((near) => {
    const row = Math.round(v / pitch) + near;
    const along = u / spacing - (isStaggered ? row / 2 : 0);
    const [du, dv] = [(along - Math.round(along)) * spacing, v - row * pitch];
    return Math.sqrt(du * du + dv * dv);
  });
  return Math.min(...distances);
}

/** The other side of a right triangle whose hypotenuse is one diameter. */
function otherSide(side: number): number {
  return Math.sqrt(Math.max(0, 1 - side * side));
}

function latticeOf(net: Net, ...others: Shift[]): Lattice {
  const shifts: Shift[] = [[0, 0], ...others];
  const offsets = shifts.flatMap((a, i) =>
    shifts.slice(0, i).map((b) => distanceToNet(net, [a[0] - b[0], a[1] - b[1]])),
  );
  // Every other layer may have the same shift, so two rises are at least a diameter.
  return { ...net, shifts, rise: Math.max(0.5, otherSide(Math.min(...offsets))) };
}

/** The point that is farthest from the sites around it. */
function hollowOf({ spacing, pitch, isStaggered }: Net): Shift {
  if (!isStaggered) return [spacing / 2, pitch / 2];
  const height = (pitch * pitch - (spacing * spacing) / 4) / (2 * pitch);
  return height >= 0 ? [spacing / 2, height] : [((spacing * spacing) / 4 - pitch * pitch) / spacing, pitch];
}

function hexagonal(spacing: number): Lattice {
  const net = { spacing, pitch: (spacing * Math.sqrt(3)) / 2, isStaggered: true };
  const [u, v] = hollowOf(net);
  return latticeOf(net, [u, v], [u, -v]);
}

function square(spacing: number): Lattice {
  const net = { spacing, pitch: spacing, isStaggered: false };
  return latticeOf(net, hollowOf(net));
}

/** Touching balls: hexagonal layers, square layers in each other's hollows, and square layers in each other's grooves. */
export const PLAIN_LATTICES: readonly Lattice[] = [
  hexagonal(1),
  square(1),
  latticeOf({ spacing: 1, pitch: 1, isStaggered: false }, [0.5, 0]),
];

/** The spacings of at least `least` with which a whole number of parts of a spacing spans `extent`. */
function spanning(extent: number, least: number, parts: number): number[] {
  const most = Math.floor((extent / least) * parts + WHOLE);
  const counts = Array.from({ length: Math.min(most, STRETCHES * parts) }, (_, fewer) => most - fewer);
  return counts.map((count) => Math.max(least, (extent * parts) / count)).filter((spacing) => spacing < 2);
}

/** Spacings under 1 with which more rows or layers span `extent` than at the spacing `usual`. */
function compressed(extent: number, usual: number): number[] {
  const fewest = Math.floor(extent / usual + WHOLE) + 1;
  return [fewest, fewest + 1].map((count) => extent / count).filter((spacing) => spacing >= 0.5);
}

function stretchedNets([length, width]: Vector): Net[] {
  // Rows come closer together if their balls move apart.
  const closer = compressed(width, Math.sqrt(3) / 2).map((pitch) => 2 * otherSide(pitch));
  // Two rows that are less than half a diameter apart form a zigzag.
  const zigzag = width > 0 && width < 0.5 ? [{ spacing: 2 * otherSide(width), pitch: width, isStaggered: true }] : [];
  const nets = [1, ...spanning(length, 1, 2), ...closer].flatMap((spacing) =>
    [true, false].flatMap((isStaggered) => {
      const least = isStaggered ? Math.max(0.5, otherSide(spacing / 2)) : 1;
      const pitches = [least, ...spanning(width, least, isStaggered ? 3 : 2)];
      return pitches.map((pitch) => ({ spacing, pitch, isStaggered }));
    }),
  );
  return [...nets, ...zigzag];
}

/**
 * Lattices that are stretched to span a box with these sides, or so that one more row or layer fits in it. Those whose
 * layers can only move as far as the walls allow are included.
 */
export function stretchedLattices(sides: Vector): Lattice[] {
  const spread = (usual: Lattice, build: (spacing: number) => Lattice): Lattice[] =>
    compressed(sides[2], usual.rise).map((rise) => build(otherSide(rise) / otherSide(usual.rise)));
  const nested = stretchedNets(sides).flatMap((net) => {
    // Layers of a zigzag cannot nest, and its rows must not repeat, which the narrow box ensures.
    if (net.pitch < 0.5) return [{ ...net, shifts: [[0, 0] as const, [0, 0] as const], rise: 1 }];
    const hollow = hollowOf(net);
    const play = [net.spacing / (net.isStaggered ? 2 : 1), net.pitch].map(
      (period, axis) => sides[axis] - period * Math.floor(sides[axis] / period + WHOLE),
    );
    const within = hollow.map((shift, axis) => Math.max(0, Math.min(shift, play[axis])));
    const shifts: Shift[] = [hollow, [hollow[0], within[1]], [within[0], hollow[1]], [within[0], within[1]]];
    return shifts.map((shift) => latticeOf(net, shift));
  });
  const all = [...spread(PLAIN_LATTICES[0], hexagonal), ...spread(PLAIN_LATTICES[1], square), ...nested];
  return [...new Map(all.map((lattice) => [JSON.stringify(lattice), lattice])).values()];
}

/** In the plane a layer is one row. Every other row is moved along itself by `shift`. */
export interface Rows {
  readonly spacing: number;
  readonly shift: number;
  readonly rise: number;
}

function rowsOf(spacing: number, shift = spacing / 2): Rows {
  return { spacing, shift, rise: Math.max(0.5, otherSide(shift)) };
}

/** A narrower zigzag gains nothing, and rounding could let a third row in. */
const LEAST_ZIGZAG = 1e-3;

export const HEXAGONAL_ROWS = rowsOf(1);

/**
 * Rows for a rectangle with these sides: square ones, those that move only as far as the walls allow, those that span
 * its length, and those that are compressed so that one more fits its width.
 */
export function stretchedRows(length: number, width: number): Rows[] {
  const play = Math.max(0, length - Math.floor(length + WHOLE));
  const closer = compressed(width, HEXAGONAL_ROWS.rise).map((rise) => 2 * otherSide(rise));
  // Two rows that are less than half a diameter apart form a zigzag. The narrow rectangle has no room for a third.
  const zigzag = width > LEAST_ZIGZAG && width < 0.5 ? [{ ...rowsOf(2 * otherSide(width)), rise: width }] : [];
  const staggered = [...spanning(length, 1, 2), ...closer].map((spacing) => rowsOf(Math.max(1, spacing)));
  return [rowsOf(1, 0), rowsOf(1, Math.min(play, 0.5)), ...staggered, ...zigzag];
}
