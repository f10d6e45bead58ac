export type { VectorSource } from "./case.js";
export { type CaseResult, formatReport, type Report } from "./report.js";
export { type BackendSource, type ConformanceOptions, runConformance } from "./run.js";
