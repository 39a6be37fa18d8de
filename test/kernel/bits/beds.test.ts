import { join } from "node:path";
import { test } from "vitest";
import { fill } from "../../../src/index.js";
import { expectRecordedBits } from "../../support/bits.js";
import { ROOT } from "../../support/processes.js";

const bedOf = async (options) => (await fill(options)).centers.flat();

test("beds have the recorded bits", async () => {
  await expectRecordedBits("beds.txt", {
    "a jammed cylinder": await bedOf({ container: "cylinder:d=6,h=6", radius: 0.5 }),
    "a jammed periodic cell": await bedOf({ container: "box:6,6,6,periodic=xyz", radius: 0.5 }),
    "a mix of a given density": await bedOf({ container: "cube:edge=8", sizes: "1:20%,0.5:80%", density: 0.5 }),
    "a mesh": await bedOf({ container: join(ROOT, "examples/containers/l-room.off"), n: 100 }),
  });
});
