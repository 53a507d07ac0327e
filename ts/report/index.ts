export { type Diagram, type DiagramFormat, listDiagrams } from "./diagrams/list.js";
export { createReport, type ReportFormat, type ReportOptions } from "./report.js";
