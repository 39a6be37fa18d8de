export * from "../resolve/problems.js";
