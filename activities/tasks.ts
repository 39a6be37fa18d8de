import type { PlannedBatch } from "../src/campaign/planner.js";
import type { Schedule } from "../src/engine/schedule.js";
import type { Task, TaskBatch } from "./contract.js";
import { INLINE_BYTES } from "./load.js";
import type { RunData } from "./run-data.js";

/** Short batches share a task until it has this part of a full batch's time, this many batches, or this size. */
const FULL_TASK = { partOfBatch: 0.8, batches: 100, bytes: 256 * 1024 };
/** An upper bound on the JSON of a batch and its result, without problems, parents and prerequisites. */
const BATCH_BYTES = 640;
// The same for each parent, without its centers, and for each prerequisite.
const PARENT_BYTES = 128;
const PREREQUISITE_BYTES = 32;
/** Three float64 in base64. */
const BALL_BYTES = 32;
const LONGEST_KEY = 60;

interface OpenTask {
  readonly batches: TaskBatch[];
  expectedSeconds: number;
  bytes: number;
}

export interface TaskLimits {
  readonly tasks: number;
  readonly batches: number;
  readonly firstId: number;
  /** The planner cannot know what a case's first batch costs. It is about as much as the last such batch. */
  readonly firstBatchSeconds: number;
}

/** Takes batches from the schedule and adds them to the tasks in turn, so that a little work reaches many threads. */
export async function takeTasks(
  schedule: Schedule,
  data: RunData,
  limits: TaskLimits,
): Promise<{ tasks: Task[]; isExhausted: boolean }> {
  const fullSeconds = FULL_TASK.partOfBatch * schedule.planner.options.batchSeconds;
  const all = Array.from({ length: limits.tasks }, (): OpenTask => ({ batches: [], expectedSeconds: 0, bytes: 0 }));
  const open = [...all];
  let isExhausted = false;
  for (let taken = 0; open.length > 0 && taken < limits.batches; taken++) {
    const planned = schedule.next();
    isExhausted = !planned;
    if (!planned) break;
    const [task] = open.splice(0, 1);
    const batch = { ...planned, warmStart: schedule.warmStartFor(planned) };
    task.batches.push(batch);
    task.bytes += bytesOf(batch, (await data.problemBytes(batch.problemId)).length);
    task.expectedSeconds += Math.min(batch.expectedSeconds, batch.first === 0 ? limits.firstBatchSeconds : Infinity);
    const { expectedSeconds, batches, bytes } = task;
    if (expectedSeconds < fullSeconds && batches.length < FULL_TASK.batches && bytes < FULL_TASK.bytes) open.push(task);
  }
  const tasks = all
    .filter(({ batches }) => batches.length > 0)
    .map((task, i) => ({ id: limits.firstId + i, summary: summaryOf(task.batches, schedule), ...task }));
  return { tasks, isExhausted };
}

/** An input is in a history twice, as the result of `load` and as the input of `solve`. A result has two packings at most. */
function bytesOf({ n, warmStart, after = [] }: TaskBatch, problemBytes: number): number {
  const sizes = [problemBytes, ...(warmStart?.parents.map((parent) => 24 * parent.n) ?? [])];
  const inline = sizes.reduce((sum, size) => sum + (size > INLINE_BYTES ? 0 : (size * BALL_BYTES) / 24), 0);
  const links = PARENT_BYTES * (warmStart?.parents.length ?? 0) + PREREQUISITE_BYTES * after.length;
  return Math.ceil(2 * (BATCH_BYTES + links + inline + BALL_BYTES * n));
}

function summaryOf([{ problemId, n, first, count }, ...others]: readonly PlannedBatch[], schedule: Schedule): string {
  const restarts = count === 1 ? `restart ${first}` : `restarts ${first}..${first + count - 1}`;
  const more = others.length === 0 ? "" : `, and ${others.length} more ${others.length === 1 ? "batch" : "batches"}`;
  return `${schedule.keyOf(problemId).slice(0, LONGEST_KEY)} n=${n}, ${restarts}${more}`;
}
