import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { type Seat, SharedPool } from "../../src/engine/shared-pool.js";
import type { Batch, BatchResult } from "../../src/problem/batch.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A batch takes `count` milliseconds. */
const poolOf = (size: number) =>
  new SharedPool({
    size,
    solve: ({ count, timeLimitMs }) =>
      new Promise((done) => setTimeout(done, count, { timeLimitMs } as never as BatchResult)),
  });

/** Keeps batches in flight as a run does, and counts the time that they got. */
function keepBusy(seat: Seat, count: number) {
  const got = { milliseconds: 0 };
  const loop = async () => {
    while (await seat.solve({ count } as Batch)) got.milliseconds += count;
  };
  for (let i = 0; i <= seat.size; i++) void loop();
  return got;
}

test.each([1, 4])(
  "%d threads are shared by weight, whatever the length of the batches and however late a run joins",
  async (size) => {
    const pool = poolOf(size);
    const seats = [pool.join(1)];
    const first = keepBusy(seats[0], 700);
    await vi.advanceTimersByTimeAsync(100_000);
    first.milliseconds = 0;
    seats.push(pool.join(3));
    const second = keepBusy(seats[1], 200);
    await vi.advanceTimersByTimeAsync(100_000);
    expect(second.milliseconds / (first.milliseconds + second.milliseconds)).toBeCloseTo(0.75, 1);
    expect(seats.map(({ share }) => share)).toEqual([size / 4, (3 * size) / 4]);
  },
);

test("a batch that waits ends at its signal or its time limit, and waiting uses up its time", async () => {
  const pool = poolOf(1);
  const [seat, stopper] = [pool.join(1), new AbortController()];
  const answers = Promise.all([
    seat.solve({ count: 1000 } as Batch),
    seat.solve({ count: 1 } as Batch, stopper.signal),
    seat.solve({ count: 1, timeLimitMs: 500 } as Batch),
    seat.solve({ count: 1, timeLimitMs: 1500 } as Batch),
  ]);
  stopper.abort();
  await vi.advanceTimersByTimeAsync(2000);
  expect(await answers).toEqual([{}, undefined, undefined, { timeLimitMs: 500 }]);
});
