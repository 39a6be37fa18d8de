export { campaignRun } from "./campaign-run.js";
export { blobChunk } from "./coordinator.js";
export { shard } from "./shard.js";
