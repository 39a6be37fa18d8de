import { getExternalWorkflowHandle, ParentClosePolicy, startChild, workflowInfo } from "@temporalio/workflow";
import type { Task, TaskInFlight, TaskReport } from "../activities/contract.js";
import { type Assignment, assignSignal, type ShardReport } from "./messages.js";
import type { shard } from "./shard.js";

/**
 * A shard gets no more than this. Temporal buffers only about 100 results while a workflow task runs, and all that
 * one workflow task sends must fit a gRPC message of 4 MiB.
 */
const SHARD = { tasks: 100, bytes: 3 * 1024 * 1024 };

interface Shard {
  readonly id: string;
  /** The build of the solver that its tasks wait for. */
  readonly build: string;
  /** The ids of its tasks that it has not reported. */
  tasks: number[];
  /** What it may still be given. Absent once it has had its last task. */
  room?: { tasks: number; bytes: number };
  /** It has sent no report since the last check. */
  isSilent?: boolean;
  isCancelled?: boolean;
}

/** What a run has in flight. It is JSON, and is passed on when the workflow continues as new. */
export interface InFlight {
  shards: Shard[];
  /** The tasks whose end the planner has not been told of. */
  tasks: TaskInFlight[];
  /** The reports that the planner has not been given. */
  reports: TaskReport[];
  nextTaskId: number;
}

type Terms = Pick<Assignment, "options" | "keepsCuts">;

/**
 * The child workflows of a run. New tasks go to the newest until it is full. The children report by signal and not by
 * their results, so they go on while their parent continues as new.
 */
export class ShardPool {
  /** Calls that Temporal has not yet answered. The workflow must not continue as new before it has. */
  pendingCalls = 0;
  /** Shards that Temporal has not yet started. A signal to one would fail. */
  pendingStarts = 0;
  #terms: Terms | undefined;

  constructor(
    readonly state: InFlight,
    private readonly onChange: () => void,
  ) {}

  /** Whether the report is from a shard of this run. Those of a terminated run with the same id are not. */
  receive({ shard: id, tasks, isLast }: ShardReport): boolean {
    const shard = this.state.shards.find((each) => each.id === id);
    if (!shard) return false;
    this.state.reports.push(...tasks);
    shard.tasks = shard.tasks.filter((task) => !tasks.some((report) => report.id === task));
    shard.isSilent = false;
    if (isLast) this.#remove(shard);
    this.onChange();
    return true;
  }

  assign(tasks: readonly Task[], build: string, terms: Terms): void {
    this.#terms = terms;
    const waiting = [...tasks];
    while (waiting.length > 0) {
      const open = this.state.shards.find(({ room }) => room);
      const shard = open ?? this.#add(waiting[0].id, build);
      const share: Task[] = [];
      while (shard.room && waiting.length > 0) {
        const [task] = waiting.splice(0, 1);
        const room = { tasks: shard.room.tasks - 1, bytes: shard.room.bytes - task.bytes };
        shard.room = room.tasks > 0 && room.bytes > task.bytes ? room : undefined;
        shard.tasks.push(task.id);
        share.push(task);
        const batches = task.batches.map(({ warmStart: _, after: __, ...batch }) => batch);
        this.state.tasks.push({ id: task.id, expectedSeconds: task.expectedSeconds, batches });
      }
      const assignment = { ...terms, tasks: share, isLast: !shard.room };
      this.#send(shard, open ? this.#signal(shard, assignment) : this.#start(shard, assignment));
    }
    this.state.nextTaskId += tasks.length;
  }

  /** Lets every shard end once its tasks have. */
  close(): void {
    for (const shard of this.state.shards.filter(({ room }) => room)) {
      shard.room = undefined;
      this.#ping(shard);
    }
  }

  /** Cancels the tasks of the shards that `matches`. They store and report what the workers had finished. */
  cancel(matches: (build: string) => boolean): void {
    for (const shard of this.state.shards.filter(({ isCancelled, build }) => !isCancelled && matches(build))) {
      [shard.room, shard.isCancelled] = [undefined, true];
      this.#send(shard, getExternalWorkflowHandle(shard.id).cancel());
    }
  }

  /** Finds shards that have failed unnoticed, since the workflow continued as new: a signal to one fails. */
  checkSilent(): void {
    for (const shard of this.state.shards) {
      if (shard.isSilent && shard.tasks.length > 0) this.#ping(shard);
      shard.isSilent = true;
    }
  }

  #add(firstTaskId: number, build: string): Shard {
    const { workflowId, firstExecutionRunId } = workflowInfo();
    const id = `${workflowId}/${firstExecutionRunId.slice(-6)}/shard-${firstTaskId}`;
    const shard = { id, build, tasks: [], room: { ...SHARD } };
    this.state.shards.push(shard);
    return shard;
  }

  async #start(child: Shard, assignment: Assignment): Promise<void> {
    const { workflowId, taskTimeoutMs } = workflowInfo();
    this.pendingStarts++;
    const handle = await startChild<typeof shard>("shard", {
      workflowId: child.id,
      args: [workflowId, assignment],
      staticSummary: `tasks from ${child.tasks[0]}`,
      parentClosePolicy: ParentClosePolicy.ABANDON,
      workflowTaskTimeout: taskTimeoutMs,
    }).finally(() => this.pendingStarts--);
    handle.result().catch(() => this.#remove(child));
  }

  #signal({ id }: Shard, assignment: Assignment): Promise<void> {
    return getExternalWorkflowHandle(id).signal(assignSignal, assignment);
  }

  #ping(shard: Shard): void {
    if (this.#terms) this.#send(shard, this.#signal(shard, { ...this.#terms, tasks: [], isLast: !shard.room }));
  }

  #send(shard: Shard, call: Promise<unknown>): void {
    this.pendingCalls++;
    void call.catch(() => this.#remove(shard)).finally(() => this.pendingCalls--);
  }

  /** The tasks that it has not reported are planned again. */
  #remove(shard: Shard): void {
    this.state.reports.push(...shard.tasks.splice(0).map((id) => ({ id, batches: [] })));
    this.state.shards = this.state.shards.filter((each) => each !== shard);
    this.onChange();
  }
}
