export { isProjectFile } from "./detect.js";
export type { ProjectFiles } from "./files.js";
export { loadProject, type ProjectOptions, projectPaths } from "./load.js";
export { exportObstacles, type Obstacle } from "./obstacles.js";
export { starterProject } from "./starter.js";
