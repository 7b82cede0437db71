// The order among tasks that do not call for each other, but happen to be in the same run.
import { DiagnosticError } from "@pkg/diagnostics";
import type { Project } from "../project.ts";
import { orderFrom } from "./order.ts";
import { followsDependencies, isCompile, prerequisitesOf, type Task } from "./task.ts";

export function putInOrder(project: Project, tasks: readonly Task[]): readonly Task[] {
  const byId = new Map(tasks.map((task) => [task.id, task]));
  for (const task of tasks.filter(followsDependencies)) {
    const reached = new Set(project.dependenciesOf(task.manifest));
    for (const member of reached) {
      const other = byId.get(`${project.nameOf(member)}#${task.name}`);
      if (other && other !== task && !other.persistent) task.follows.push(other);
      else for (const next of project.dependenciesOf(member)) reached.add(next);
    }
  }
  const { cycle } = orderFrom(tasks, prerequisitesOf);
  if (cycle) refuseCycle(project, cycle);

  // No task should read its package's `dist/` while that is being written.
  const compiles = new Map(tasks.filter(isCompile).map((task) => [task.manifest, task]));
  for (const task of tasks) {
    const compile = compiles.get(task.manifest);
    if (!compile || compile === task || task.needs.includes(compile)) continue;
    if (!orderFrom([compile], prerequisitesOf).order.includes(task)) task.after.push(compile);
  }
  return orderFrom(tasks, prerequisitesOf).order;
}

export function refuseCycle(project: Project, cycle: readonly Pick<Task, "id" | "manifest" | "at">[]): never {
  // Where the packages themselves form the cycle, that is the thing to mend.
  project.refuseCycle(cycle.map(({ manifest }) => manifest));
  const at = cycle.find((task) => task.at)?.at;
  throw new DiagnosticError({
    code: "task-cycle",
    message: `tasks wait for each other in a cycle: ${cycle.map(({ id }) => id).join(" -> ")}`,
    ...(at && { at }),
    hint: "take one of them out of the `depends-on` of the one before it",
  });
}
