export type { BuildHost, BuildListener, RemoteCache, RemoteCacheSource, Stream, TaskResult } from "./host.ts";
export { type PlanRequest, planTasks } from "./plan/plan.ts";
export { defaultScope, taskNames } from "./plan/scope.ts";
export { BUILD, isCompile, type Plan, type Task } from "./plan/task.ts";
export { Project } from "./project.ts";
export { runChild } from "./run/child.ts";
export { scriptEnvironment } from "./run/environment.ts";
export { runPlan } from "./run/run.ts";
