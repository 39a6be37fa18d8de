export type { ArchiveProvenance } from "./archive/readme.js";
export type { Effort, UntilState } from "./campaign/effort.js";
export type { FleetWorker } from "./campaign/fleet.js";
export type { MaximizedField } from "./campaign/objective.js";
export type { ReferenceEvent, StandingCounts } from "./campaign/standings.js";
export type { Terms, Used } from "./campaign/terms.js";
export type { ImportedPacking } from "./claims/import.js";
export type { ClaimOptions } from "./claims/resolve.js";
export type { DatabaseVerification, FalseRadius } from "./claims/stored.js";
export type { Verification } from "./claims/verdict.js";
export { type ArchiveOptions, type ArchiveResult, archive } from "./commands/archive.js";
export { compare } from "./commands/compare.js";
export { type CopyOptions, copyDatabase } from "./commands/copy.js";
export { type DeleteOptions, type DeleteResult, deleteCampaign } from "./commands/delete.js";
export {
  type ExportOptions,
  type ExportResult,
  exportFigure,
  exportPacking,
  exportPackings,
  type FigureExportOptions,
} from "./commands/export.js";
export { type EnsembleOptions, type FillOptions, fill } from "./commands/fill.js";
export { type FitOptions, fit } from "./commands/fit.js";
export { type ImportBundledOptions, importBundled, importPackings } from "./commands/import.js";
export { type PlotOptions, plot } from "./commands/plot.js";
export {
  deleteReference,
  type ImportReferenceOptions,
  importReference,
  type ReferenceInfo,
  type ReferenceOptions,
  references,
} from "./commands/references.js";
export { renameCampaign } from "./commands/rename.js";
export { type ResumeOptions, resume } from "./commands/resume.js";
export type { RunResult } from "./commands/run.js";
export type { RunOptions, SchedulingOptions } from "./commands/run-request.js";
export { type Dashboard, type ServeOptions, serve } from "./commands/serve.js";
export { type StatusOptions, status } from "./commands/status.js";
export { type StopOptions, stop } from "./commands/stop.js";
export { type SweepOptions, sweep } from "./commands/sweep.js";
export { type TableLayout, type TableOptions, table } from "./commands/table.js";
export { type VerifyOptions, verify, verifyDatabase } from "./commands/verify.js";
export { type WorkerOptions, worker } from "./commands/worker.js";
export { type WorkerInfo, type WorkersOptions, workers } from "./commands/workers.js";
export { writePacking, writeStl } from "./commands/write-packing.js";
export type { CampaignCase, ComparedCase, Comparison } from "./compare/comparison.js";
export type { Progress } from "./engine/progress.js";
export type { Bed } from "./fill/bed.js";
export type { BedPlace, EnsembleProgress } from "./fill/ensemble/ensemble.js";
export type { BedRow, Statistic } from "./fill/ensemble/row.js";
export type { FillProgress } from "./fill/make-bed.js";
export type { ProfilePoint } from "./fill/profile/profile.js";
export type { Fit } from "./fit/answer.js";
export type { ExportedPacking, PackingFormat } from "./formats/packings/exported.js";
export { InputError } from "./input/input-error.js";
export type { ProfileDirection } from "./options/commands/fill.js";
export type { ContainerMesh, ContainerParts, ContainerPolygon, ContainerSpec } from "./options/container.js";
export type {
  AimOptions,
  Counts,
  DatabaseOptions,
  EffortOptions,
  ProblemOptions,
  ReadingOptions,
  RowOptions,
  StudyOptions,
} from "./options/options.js";
export type { GivenPacking, PackingSource } from "./options/packing.js";
export type { PlotAxes } from "./plot/draw.js";
export type { Method } from "./problem/batch.js";
export type { ComparedRow, TableRow } from "./problem/results.js";
export type { TableRecord } from "./rows/layout.js";
export type {
  CampaignStatus,
  ClusterStatus,
  CopiedDatabase,
  FailedBatch,
  Outlook,
  RunProgress,
  RunState,
  RunStatus,
  SoleBest,
} from "./store/store.js";
