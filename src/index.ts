export type { ClaimOptions } from "./api/claimed-packing.js";
export {
  type ExportOptions,
  type ExportResult,
  exportFigure,
  exportPacking,
  exportPackings,
  type FigureExportOptions,
} from "./api/export.js";
export { type Fit, type FitOptions, fit } from "./api/fit.js";
export { type ImportedPacking, importPackings } from "./api/import.js";
export type { Counts, DatabaseOptions, EffortOptions, ProblemOptions } from "./api/options.js";
export { type ResumeOptions, resume } from "./api/resume.js";
export type { RunOptions, RunResult } from "./api/run.js";
export { type Dashboard, type ServeOptions, serve } from "./api/serve.js";
export { type StatusOptions, status } from "./api/status.js";
export { type StopOptions, stop } from "./api/stop.js";
export { type SweepOptions, sweep } from "./api/sweep.js";
export { type ComparedRow, type TableOptions, table } from "./api/table.js";
export { type Verification, verify } from "./api/verify.js";
export { type WorkerOptions, worker } from "./api/worker.js";
export type { Effort } from "./campaign/effort.js";
export type { Progress } from "./engine/progress.js";
export type { ExportedPacking, PackingFormat } from "./formats/packing/exported.js";
export { writePacking } from "./formats/packing/write.js";
export type { Method } from "./problem/batch.js";
export { InputError } from "./problem/input-error.js";
export type { FailedBatch } from "./store/failures.js";
export type { RunProgress } from "./store/local-runs.js";
export type { CampaignStatus, ClusterStatus } from "./store/status.js";
export type { TableRow } from "./store/table.js";
