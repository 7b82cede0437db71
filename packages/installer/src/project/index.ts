export { addDependencies } from "./add.ts";
export type { InstallResult } from "./apply.ts";
export type { Change } from "./changes.ts";
export { type InstallOptions, installProject } from "./install.ts";
export { findOutdated, type Outdated } from "./outdated.ts";
export { removeDependencies } from "./remove.ts";
export type { ProjectOptions } from "./session.ts";
export { updateDependencies } from "./update.ts";
export { type Explanation, explainDependency } from "./why.ts";
