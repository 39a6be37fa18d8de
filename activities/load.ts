import { caseKey } from "../src/problem/case.js";
import type { PackingRef, Task, TaskBatch, TaskOptions } from "./contract.js";
import type { RunData } from "./run-data.js";
import type { BlobRef, SolveBatch, SolveTask } from "./solve/contract.js";
import { centersToBytes } from "./solve/encoding.js";

/** A value in a task is in its shard's history twice. Up to this size, that costs less than a blob's own workflow. */
export const INLINE_BYTES = 2 * 1024;

/** Where a run's large values go. */
export interface BlobSender {
  /** Makes sure that Temporal has these bytes. */
  send(bytes: Buffer): Promise<BlobRef>;
  /** Temporal has lost a blob, so any that was sent may have to be sent again. */
  forget(): void;
}

const parentsOf = ({ warmStart }: TaskBatch): readonly PackingRef[] => warmStart?.parents ?? [];

/** Makes each task complete in itself, so that a worker needs no database. */
export async function load(
  data: RunData,
  blobs: BlobSender,
  tasks: readonly Task[],
  { seconds, heartbeatMs }: TaskOptions,
): Promise<SolveTask[]> {
  const { id, name: campaign, settings } = await data.campaign();
  const all = tasks.flatMap(({ batches }) => batches);
  const floors = await data.store.readFloors(id, all);
  const stored = await data.store.readParents(all.flatMap(parentsOf).map((parent) => parent.id));

  const problemOf = async (id: number): Promise<SolveTask["problems"][number]> => {
    const bytes = await data.problemBytes(id);
    return bytes.length > INLINE_BYTES ? blobs.send(bytes) : data.problem(id);
  };
  const packingOf = async (id: number): Promise<SolveTask["packings"][number]> => {
    const bytes = centersToBytes(stored.get(id)?.centers as Float64Array);
    return bytes.length > INLINE_BYTES ? blobs.send(bytes) : bytes.toString("base64");
  };
  const solveBatchOf = ({ expectedSeconds: _, after: __, warmStart, ...batch }: TaskBatch): SolveBatch => ({
    ...batch,
    floor: floors.get(caseKey(batch)),
    warmStart: warmStart && { ...warmStart, parents: warmStart.parents.map((parent) => parent.id) },
  });
  const isStored = ({ id, n, radius, restart }: PackingRef): boolean => {
    const packing = stored.get(id);
    return packing?.radius === radius && packing.restart === restart && packing.centers.length === 3 * n;
  };

  const loadTask = async ({ summary, batches: planned }: Task): Promise<SolveTask> => {
    // A database that was restored after the planning may lack a parent. The task is then empty.
    const batches = planned.flatMap(parentsOf).every(isStored) ? planned.map(solveBatchOf) : [];
    const [problems, packings] = await Promise.all([
      tableOf(
        batches.map(({ problemId }) => problemId),
        problemOf,
      ),
      tableOf(
        batches.flatMap(({ warmStart }) => warmStart?.parents ?? []),
        packingOf,
      ),
    ]);
    return { campaign, summary, settings, batches, problems, packings, seconds, heartbeatMs };
  };
  return Promise.all(tasks.map(loadTask));
}

async function tableOf<T>(ids: readonly number[], read: (id: number) => Promise<T>): Promise<Record<number, T>> {
  return Object.fromEntries(await Promise.all([...new Set(ids)].map(async (id) => [id, await read(id)])));
}
