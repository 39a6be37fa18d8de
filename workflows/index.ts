export { blob } from "./blob.js";
export { campaignRun } from "./campaign-run.js";
export { shard } from "./shard.js";
