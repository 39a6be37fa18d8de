import { expect, test } from "vitest";
import { noteVerifyingTime, withTimeToVerify } from "../../src/engine/verifying-time.js";
import { problemsOf } from "../../src/resolve/problems.js";

async function batchUnder(speed: string, timeLimitMs?: number) {
  const [problem] = (await problemsOf({ container: ["cube"], speed })).problems;
  return { problem, n: 1000, settings: { method: "search", seed: "1" } as const, first: 0, count: 1, timeLimitMs };
}

test("a batch under a curved speed leaves at least the time that its last verification took", async () => {
  const batch = await batchUnder("2 + x^2", 20_000);
  expect(withTimeToVerify(batch, false)?.timeLimitMs).toBeLessThan(20_000);
  noteVerifyingTime(batch, 5000);
  expect(withTimeToVerify(batch, true)?.timeLimitMs).toSatisfy((ms: number) => ms > 10_000 && ms <= 15_000);
});

test("with no time to verify, a batch runs only if its case has no packing yet", async () => {
  const batch = await batchUnder("2 + y^2", 1000);
  expect(withTimeToVerify(batch, false)?.timeLimitMs).toBeGreaterThan(0);
  expect(withTimeToVerify(batch, true)).toBeUndefined();
});

test("a batch with an exact radius, or without a time limit, is left as it is", async () => {
  for (const batch of [await batchUnder("2 + z", 1000), await batchUnder("2 + z^2")]) {
    expect(withTimeToVerify(batch, true)).toBe(batch);
  }
});
