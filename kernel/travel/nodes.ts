// The wavefront's grid. It is centered on the container's bounding box, and its outermost nodes lie beyond it.
// In the plane it has three layers, and only the middle one is open.

import { ballCount } from "../balls";
import { depthAt, halfSides, volume } from "../geometry/container";
import { Point } from "../geometry/point";
import { allocate } from "../list";
import { space } from "../space";
import { slownessAt } from "./speed";

/** By default a ball is about eleven steps wide, which resolves travel times to a few parts in a thousand. */
const NODES_PER_BALL = 1500;
const LEAST_NODES = 6000;
/** Past this many nodes, each further ball gets fewer, so that the cells stay a small part of a restart. */
const MANY_NODES = 1e5;
const LEAST_NODES_PER_BALL = 400;
/** A disc with this share of those nodes is about twenty steps wide. */
const PLANE_SHARE = 0.25;
const MOST_DEFAULT_NODES = 4e6;
const NODE_BYTES = 16;

export let step: f64 = 0;
let countX = 0;
let countY = 0;
let countZ = 0;
let nodes: usize = 0;

/** What the wavefront knows at a node. All zeros is a node that no front has come near. */
@unmanaged
export class Node {
  /** The scale at which the ball of `label` reaches the node. */
  arrival: f32;
  /** The arrival over the distance from that ball's center. Unlike the arrival, it is smooth at the center. */
  pace: f32;
  /** Zero until it is first needed, and negative outside the container. */
  slowness: f32;
  /** The ball whose front is first so far, plus one. It is negative until the arrival is final. */
  label: i32;

  static at(node: i32): Node {
    return changetype<Node>(nodes + NODE_BYTES * node);
  }
}

function nodesAlong(halfSide: f64): f64 {
  return ceil((2 * halfSide) / step) + 3;
}

/** A step of zero asks for the default. */
export function createNodes(chosenStep: f64): void {
  const wanted = min(f64(NODES_PER_BALL * ballCount), MANY_NODES + f64(LEAST_NODES_PER_BALL * ballCount));
  const count = (space.isPlane ? PLANE_SHARE : 1) * max(f64(LEAST_NODES), wanted);
  step = chosenStep > 0 ? chosenStep : space.lengthFactor(volume / count);
  while (
    chosenStep === 0 &&
    nodesAlong(halfSides.x) * nodesAlong(halfSides.y) * nodesAlong(halfSides.z) > MOST_DEFAULT_NODES
  ) {
    step *= 1.1;
  }
  countX = i32(nodesAlong(halfSides.x));
  countY = i32(nodesAlong(halfSides.y));
  countZ = i32(nodesAlong(halfSides.z));
  nodes = allocate(usize(countX * countY * countZ) * NODE_BYTES);
}

/** How far apart in the numbering two nodes are that are neighbors along an axis. */
export function strideAlong(axis: i32): i32 {
  return axis === 0 ? 1 : axis === 1 ? countX : countX * countY;
}

function coordinateAt(index: i32, count: i32): f64 {
  return (f64(index) - 0.5 * f64(count - 1)) * step;
}

export function locate(node: i32, point: Point): void {
  const row = node / countX;
  const layer = row / countY;
  point.set(
    coordinateAt(node - row * countX, countX),
    coordinateAt(row - layer * countY, countY),
    coordinateAt(layer, countZ),
  );
}

function cellAlong(coordinate: f64, count: i32): i32 {
  return max(0, min(count - 2, i32(coordinate / step + 0.5 * f64(count - 1))));
}

/** One of the eight corners of the cell that holds a point. */
export function cornerNear(x: f64, y: f64, z: f64, corner: i32): i32 {
  const layer = cellAlong(z, countZ) + (corner >> 2);
  const row = layer * countY + cellAlong(y, countY) + ((corner >> 1) & 1);
  return row * countX + cellAlong(x, countX) + (corner & 1);
}

const place = new Point();

function probe(node: i32): void {
  locate(node, place);
  const beyondBox = max(abs(place.x) - halfSides.x, max(abs(place.y) - halfSides.y, abs(place.z) - halfSides.z));
  const isInside = beyondBox < 0.5 * step && depthAt(place.x, place.y, place.z, step) >= 0;
  Node.at(node).slowness = isInside ? f32(slownessAt(place.x, place.y, place.z).value) : -1;
}

/** Whether a front may enter a node. If so, the node has its slowness and all six of its neighbors exist. */
export function isOpen(node: i32): bool {
  if (Node.at(node).slowness === 0) probe(node);
  return Node.at(node).slowness > 0;
}

/** Of the 26 nodes around a settled node, the one towards which its front's arrival falls most steeply, or −1. */
export function earlierNeighbor(node: i32): i32 {
  const own = Node.at(node);
  let steepest: f64 = 0;
  let earlier = -1;
  for (let around = 0; around < 27; around++) {
    const x = (around % 3) - 1;
    const y = ((around / 3) % 3) - 1;
    const z = around / 9 - 1;
    const neighbor = node + x + countX * (y + countY * z);
    const fall = f64(own.arrival - Node.at(neighbor).arrival) / sqrt(f64(x * x + y * y + z * z));
    if (Node.at(neighbor).label !== own.label || !(fall > steepest)) continue;
    steepest = fall;
    earlier = neighbor;
  }
  return earlier;
}
