export { printReport, type ReportFormat } from "./streams.js";
