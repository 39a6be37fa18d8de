// Every query of the store, and the types that it takes and gives. A query is a function whose first argument is the
// database. Naming it here makes it a method of `Store`, with the same doc comment.

export {
  type CampaignRequest,
  type Extension,
  openCampaign,
  readCampaign,
  readCampaignNames,
  renameCampaign,
  reopenCampaign,
  saveObjective,
} from "./campaigns/campaigns.js";
export * from "./campaigns/cases.js";
export { addCombinations, type ProblemSet, readCombinations, readStudy } from "./campaigns/combinations.js";
export * from "./campaigns/delete.js";
export * from "./campaigns/failures.js";
export * from "./campaigns/overview.js";
export * from "./campaigns/status.js";
export * from "./results/best-so-far.js";
export * from "./results/corrections.js";
export * from "./results/derived.js";
export * from "./results/inventory.js";
export {
  type FoundPacking,
  type Improvement,
  type NamedCase,
  readBestPacking,
  readFound,
  readHistory,
  readImprovements,
  readPacking,
} from "./results/packings.js";
export { type Definitions, type ProblemName, readProblem, readProblemNames, readProblems } from "./results/problems.js";
export * from "./results/record.js";
export * from "./results/references.js";
export * from "./results/table.js";
export * from "./runs/coordinators.js";
export { readClock, readOpenRuns, readRun, readRuns, readSelection, readUsed } from "./runs/rows.js";
export * from "./runs/runs.js";
