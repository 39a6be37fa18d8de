import { test } from "vitest";
import { expectRecordedBits, restartsOf } from "../../support/bits.js";
import { POINCARE, problemWith } from "../../support/speeds.js";

test("restarts under a curved speed give the recorded bits", async () => {
  const poincare = problemWith(POINCARE.container, POINCARE.speed);
  await expectRecordedBits("curved-speeds.txt", {
    "the Poincaré ball": restartsOf(poincare, 4),
    "unequal balls": restartsOf(problemWith("cube", "1 + x^2 + sin(y)/2", "1..n"), 3),
    "the billiard": restartsOf(poincare, 3, { method: "billiard", grid: 0.1 }),
  });
});
