import type { Host } from "../../engine/host.js";
import type { Place, TaskEvent } from "./messages.js";

export interface TaskContext extends Pick<Host, "join"> {
  readonly place: Place;
  readonly signal: AbortSignal;
  tell(event: TaskEvent): void;
}

export interface RequestContext extends TaskContext {
  /** What the readers and the command have had to tell so far. */
  readonly notices: string[];
}

export type Options = Record<string, unknown>;
