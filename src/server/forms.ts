// What the dashboard's forms get from the server.

import type { Fit } from "../fit/answer.js";

export type FormCommand = "sweep" | "fit";

/** An error of input. `field` is the option at fault, by its name in the library. */
export interface FieldError {
  readonly field?: string;
  readonly error: string;
}

/** What a command would do with some options. Nothing is stored for it. */
export interface Preview {
  /** Empty if the command would start. */
  readonly errors: readonly FieldError[];
  /** The first container, as soon as it is valid. */
  readonly container?: {
    readonly name: string;
    readonly dimension: number;
    readonly volume: number;
    readonly unit?: string;
    /** A figure of it, with axes. */
    readonly svg: string;
  };
  /** The campaign that a sweep would start or continue. */
  readonly campaign?: { readonly name: string; readonly problems: number; readonly cases: number };
  /** How the files were read. */
  readonly notices?: readonly string[];
}

/** A fit that runs while its page asks for its progress. */
export interface FitJob {
  readonly id: string;
  readonly state: "running" | "done" | "failed";
  /** As they were sent, with each upload's name in its place. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly startedAt: string;
  /** Its time limit. */
  readonly seconds: number;
  /** The radius that improved last. */
  readonly latest?: { readonly n: number; readonly radius: number };
  readonly notices: readonly string[];
  readonly fit?: Fit;
  readonly error?: string;
}
