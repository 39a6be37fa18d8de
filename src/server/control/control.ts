// What `serve --control` gives the server to call. The server passes a request's body on without parsing it.

import type { ExportFormat } from "../../formats/packings/exported.js";
import type { FileOptions } from "../../render/write-stored.js";
import type { FitJob, FormCommand } from "../forms.js";

const MIB = 2 ** 20;

export const CONTROL_LIMITS = {
  /** All files of one request, before base64. */
  uploadBytes: 32 * MIB,
  /** Room for those files in base64, and for the other options. */
  bodyBytes: 44 * MIB,
  /** Local runs, fits and maximizing sweeps at one time. */
  jobs: 8,
  /** Requests that are being received or checked at one time. */
  requests: 4,
  /** From the end of a request to its answer, or to the start of its job. */
  seconds: 120,
  /** The fits whose answers are kept. */
  fits: 16,
} as const;

/** A request whose body is a command's options as JSON. */
export type Order = { readonly body: Uint8Array } & (
  | { readonly action: "sweep" | "fit" | "reference" }
  | { readonly action: "preview"; readonly command: FormCommand }
  | { readonly action: "stop" | "resume" | "delete"; readonly name: string }
);

/** A picture or a file of a fit's answer. */
export type Drawing = { readonly format: "scene" } | { readonly format: ExportFormat; readonly look: FileOptions };

/** A fit that has started. */
export interface RunningFit {
  readonly job: FitJob;
  /** What `fit` gives, as JSON. */
  readonly answer: Promise<string>;
  /** Ends the search, with the best answer so far. */
  stop(): void;
}

export interface Control {
  readonly engine: "local" | "cluster";
  readonly temporal: string | null;
  /** Gives the answer as JSON. A run goes on after it. */
  perform(order: Order): Promise<string>;
  startFit(body: Uint8Array): Promise<RunningFit>;
  findFit(id: string): RunningFit | undefined;
  drawFit(id: string, drawing: Drawing): Promise<string>;
}

export type RefusalStatus = 400 | 404 | 409 | 413 | 429 | 500 | 503;

/** A request that is not carried out. `details` are further fields of the answer. */
export class Refusal extends Error {
  constructor(
    readonly status: RefusalStatus,
    text: string,
    readonly details: object = {},
  ) {
    super(text);
  }
}
