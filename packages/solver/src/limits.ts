import { DiagnosticError } from "@pkg/diagnostics";

export const MAX_INSTANCES = 100_000;

export function checkGraphSize(size: number): void {
  if (size <= MAX_INSTANCES) return;
  throw new DiagnosticError({
    code: "graph-too-large",
    message: `the dependency graph holds more than ${MAX_INSTANCES} packages`,
    cause: "a package counts once for each different set of peers that it is given",
    hint: "use overrides to settle on one version of the packages that are peers of many others",
  });
}
