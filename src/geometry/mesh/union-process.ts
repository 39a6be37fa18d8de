// The child process of `unionOf`. It reads bodies from standard input and writes their union to standard output.

import { buffer } from "node:stream/consumers";
import { deserialize, serialize } from "node:v8";
import loadManifold, { type Manifold as Solid } from "manifold-3d";
import { boundsOf, middleOf, sidesOf } from "../bounds.js";
import { scale, subtract, type Vector } from "../vector.js";
import type { Body, Triangles } from "./bodies.js";

// The parent decides what these signals mean. By default they would end this process, or open Node's debugger.
for (const signal of ["SIGHUP", "SIGUSR1", "SIGUSR2"]) process.on(signal, () => {});

const [library, input] = await Promise.all([loadManifold(), buffer(process.stdin)]);
library.setup();
const { Manifold, Mesh } = library;

const bodies: Body[] = deserialize(input);
const bounds = boundsOf(bodies.flatMap(({ vertices }) => vertices));

/** Coordinates are divided by this to fit the range of float32. A power of two changes no digit. */
let unit = 1;
while (unit < Math.max(...sidesOf(bounds))) unit *= 2;
while (unit > 2 * Math.max(...sidesOf(bounds))) unit /= 2;

/** Manifold computes in doubles but takes float32. So it gets rounded vertices, which then move to their true places. */
function solidOf({ vertices, triangles, cavities }: Body): Solid {
  const middle = middleOf(boundsOf(vertices));
  const rounded = vertices.map((vertex) => scale(subtract(vertex, middle), 1 / unit).map(Math.fround));
  const exact = new Map(rounded.map((vertex, i) => [vertex.join(), scale(vertices[i], 1 / unit)]));
  const mesh = new Mesh({
    numProp: 3,
    vertProperties: Float32Array.from(rounded.flat()),
    triVerts: Uint32Array.from(triangles.flat()),
  });
  const solid = new Manifold(mesh)
    .warp((vertex: number[]) => {
      const place = exact.get(vertex.join());
      if (!place) throw new Error("a vertex was lost");
      Object.assign(vertex, place);
    })
    .setTolerance(0);
  return cavities.length > 0 ? solid.subtract(Manifold.union(cavities.map(solidOf))) : solid;
}

/** Manifold also returns float32. So each vertex gets a property that is its index in a list of doubles. */
function trianglesOf(solid: Solid): Triangles {
  const vertices: Vector[] = [];
  const { numProp, vertProperties, triVerts } = solid
    .setProperties(1, (properties: number[], position: Vector) => {
      properties[0] = vertices.push(scale(position, unit)) - 1;
    })
    .getMesh();
  const triangles = Array.from({ length: triVerts.length / 3 }, (_, i) =>
    Array.from<number, number>(triVerts.subarray(3 * i, 3 * i + 3), (corner) => vertProperties[numProp * corner + 3]),
  );
  return { vertices, triangles };
}

process.stdout.write(serialize(trianglesOf(Manifold.union(bodies.map(solidOf)))));
