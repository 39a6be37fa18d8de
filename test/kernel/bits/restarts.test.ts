import { join } from "node:path";
import { test } from "vitest";
import { expectRecordedBits, restartsOf } from "../../support/bits.js";
import { ROOT } from "../../support/processes.js";
import { problemNamed } from "../../support/restarts.js";

const example = (file: string) => problemNamed(join(ROOT, "examples/containers", file));

test("restarts give the recorded bits", async () => {
  const [cube, sphere, cell, square] = ["cube", "sphere", "box:1,1,1,periodic=xyz", "square"].map((name) =>
    problemNamed(name),
  );
  const parents = [restartsOf(cube, 20), restartsOf(cube, 19), restartsOf(cube, 22)];
  await expectRecordedBits("restarts.txt", {
    "equal balls in a cube": restartsOf(cube, 20, { count: 6 }),
    "equal balls in a sphere": restartsOf(sphere, 90, { count: 3, polls: 60 }),
    "warm starts": restartsOf(cube, 20, { count: 8, parents }),
    "a parent from another container": restartsOf(cube, 20, {
      count: 6,
      parents: [parents[0], restartsOf(problemNamed("box:2,2,2.2"), 20)],
    }),
    "a large packing that must wrap up": restartsOf(cube, 520, { polls: 60 }),
    "unequal balls": restartsOf(problemNamed("cylinder", { sizes: "1..n" }), 10, { count: 3 }),
    "a periodic cell": restartsOf(cell, 14, { count: 6 }),
    "a periodic tube": restartsOf(problemNamed("cylinder:d=1,h=2,periodic=z"), 12, { count: 4 }),
    "unequal balls in a periodic slab": restartsOf(problemNamed("box:1,1,1,periodic=xy", { sizes: "1..n" }), 8),
    "a mesh": restartsOf(example("l-room.off"), 12, { count: 3 }),
    obstacles: restartsOf(example("stirred-tank.yaml"), 10, { count: 2 }),
    "an ellipsoid": restartsOf(problemNamed("ellipsoid:a=1,b=2,c=3"), 8, { count: 2 }),
    "the billiard": restartsOf(sphere, 8, { count: 2, method: "billiard" }),
    "the billiard in a periodic cell": restartsOf(cell, 6, { method: "billiard" }),
    "a linear speed": restartsOf(problemNamed("octant", { speed: "x + y + 1" }), 7, { count: 3 }),
    "discs in a circle": restartsOf(problemNamed("circle"), 22, { count: 2 }),
    "discs in a square, with a warm start": restartsOf(square, 17, { count: 4, parents: [restartsOf(square, 17)] }),
    "unequal discs": restartsOf(problemNamed("circle", { sizes: "1..n" }), 8),
    "discs in a periodic cell": restartsOf(problemNamed("square:periodic=xy"), 11),
  });
});
