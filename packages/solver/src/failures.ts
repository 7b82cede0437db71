import { type Diagnostic, DiagnosticError, quote } from "@pkg/diagnostics";
import { allLinks, type ImporterNode, type Link, type PackageNode, reachableNodes } from "./graph.ts";

/** A problem, and the packages on the way down to it. */
interface Failure {
  readonly diagnostic: Diagnostic;
  readonly chain: readonly string[];
}

/**
 * A package whose required dependency cannot be resolved fails in turn. Failure stops at an optional
 * dependency, which is dropped with a warning; if it reaches an importer, it is thrown.
 */
export function pruneFailures(importers: readonly ImporterNode[]): Diagnostic[] {
  const nodes = reachableNodes(importers);
  const failures = new Map<PackageNode, Failure>();
  const failureOf = ({ outcome }: Link): Failure | undefined => {
    if (outcome?.kind === "problem") return { diagnostic: outcome.diagnostic, chain: [] };
    return outcome?.kind === "package" ? failures.get(outcome) : undefined;
  };
  for (let known = -1; known < failures.size; ) {
    known = failures.size;
    for (const node of nodes) {
      for (const [, link] of allLinks(node)) {
        const failure = link.optional || failures.has(node) ? undefined : failureOf(link);
        if (failure) failures.set(node, { ...failure, chain: [node.locked.id, ...failure.chain] });
      }
    }
  }

  const errors = new Map<string, Diagnostic>();
  const warnings: Diagnostic[] = [];
  for (const { request, links } of importers) {
    for (const [name, link] of links) {
      const failure = failureOf(link);
      if (!failure) continue;
      const at = request.dependencies.find((dependency) => dependency.name === name)?.at;
      const { message } = failure.diagnostic;
      if (link.optional) warnings.push({ ...drop(name, link, failure), at });
      else if (!errors.has(message)) errors.set(message, { at, ...explain(failure) });
    }
  }
  if (errors.size > 0) throw new DiagnosticError(...errors.values());
  for (const node of nodes) {
    for (const [name, link] of failures.has(node) ? [] : node.links) {
      const failure = failureOf(link);
      if (failure) warnings.push(drop(name, link, { ...failure, chain: [node.locked.id, ...failure.chain] }));
    }
  }
  return warnings;
}

function explain({ diagnostic, chain }: Failure): Diagnostic {
  if (chain.length === 0) return diagnostic;
  const askedBy = `it is asked for by ${chain.join(" > ")}`;
  const isVersionProblem = diagnostic.code === "no-matching-version";
  return {
    ...diagnostic,
    cause: diagnostic.cause === undefined ? askedBy : `${askedBy}; ${diagnostic.cause}`,
    hint: isVersionProblem
      ? `use another version of ${quote(chain[0] ?? "")}, or choose a version that exists under overrides`
      : diagnostic.hint,
  };
}

function drop(name: string, link: Link, failure: Failure): Diagnostic {
  link.outcome = undefined;
  const { message, cause } = explain(failure);
  return {
    code: "optional-unresolved",
    severity: "warning",
    message: `the optional dependency ${quote(name)} is left out`,
    cause: cause === undefined ? message : `${message}: ${cause}`,
  };
}
