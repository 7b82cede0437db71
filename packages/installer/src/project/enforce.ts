import { EffectGraph, explainViolations, findViolations, type Violation } from "@pkg/contracts/effects";
import { type Diagnostic, DiagnosticError } from "@pkg/diagnostics";
import { type Instance, type LockedPackage, type Lockfile, withEffects } from "@pkg/lockfile";
import type { Workspace } from "@pkg/manifest";
import { ScriptPolicy } from "../scripts/policy.ts";
import { importerPath } from "./describe.ts";

export interface Breach {
  readonly violations: readonly Violation[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Holds a graph against the root's `[policy]`. Gives `undefined` where it is kept. */
export function findBreach(
  workspace: Workspace,
  graph: EffectGraph,
  hasScripts: (instance: Instance) => boolean,
): Breach | undefined {
  const { root } = workspace;
  if (root.policy.denyEffects.length === 0) return undefined;
  const scripts = new ScriptPolicy(root, graph.lockfile);
  const hasProvenName = (locked: LockedPackage): boolean => scripts.hasProvenName(locked);
  const runsScript = (instance: Instance): boolean =>
    hasScripts(instance) && scripts.forPackage(instance.package) === "allowed";
  const violations = findViolations(graph, { policy: root.policy, runsScript, hasProvenName });
  if (violations.length === 0) return undefined;
  const names = new Map(workspace.packages.map((member) => [importerPath(workspace, member), member.name]));
  const memberName = (importer: string): string =>
    names.get(importer) ?? (importer === "." ? "(root)" : importer);
  return { violations, diagnostics: explainViolations(violations, { root, memberName, hasProvenName }) };
}

export function asWarnings({ diagnostics }: Breach): Diagnostic[] {
  return diagnostics.map((diagnostic) => ({ ...diagnostic, severity: "warning" }));
}

/** A repository that may run scripts is built as it is fetched, so it has to be judged before that. */
export function refuseRepositoryBuilds(workspace: Workspace, lockfile: Lockfile): void {
  const { policy, install } = workspace.root;
  if (policy.denyEffects.length === 0 || install.allowScripts.length === 0) return;
  const scriptsAlone = new EffectGraph(
    withEffects(lockfile, () => []),
    { reports: new Map(), unexamined: new Set(lockfile.instances.keys()) },
  );
  const breach = findBreach(workspace, scriptsAlone, (instance) => instance.package.source.kind === "git");
  if (breach) throw new DiagnosticError(...breach.diagnostics);
}
