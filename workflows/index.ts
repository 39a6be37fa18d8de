export { campaign } from "./campaign.js";
export { cargoChunk } from "./cargo.js";
export { lane } from "./lane.js";
