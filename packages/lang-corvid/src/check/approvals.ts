// The rule that a protected tool is only ever called after an `approve` of it. It holds because every use
// of a function's name comes through `checkUse`, and such a tool can be used in no way but a direct call.
import { didYouMean, plural, quote } from "@pkg/diagnostics";
import type { ExpressionOf, Node, QualifiedName } from "../syntax/ast.ts";
import { pascalCase } from "../types/names.ts";
import type { Body } from "./body.ts";
import type { Callable } from "./symbols.ts";

export interface Approval {
  readonly label: string;
  /** Absent where the label names no tool in scope; it then goes by the label alone. */
  readonly tool: Callable | undefined;
  readonly argumentCount: number;
  readonly at: QualifiedName;
  isUsed: boolean;
}

export function grantApproval(body: Body, path: QualifiedName, argumentCount: number): Approval {
  if (body.owner.role === "fn") reportImpurity(body, path, "`approve`");
  const meanings = body.scope.lookUp(path);
  const tool = meanings?.approval;
  if (meanings && !tool && path.qualifier) {
    const message = `${quote(body.reporter.excerpt(path))} is not the label of a tool that needs approval`;
    const hint = `a label is the tool's name in PascalCase, such as ${quote(pascalCase(path.name.text))}`;
    body.reporter.error("unknown-name", path, { message, hint });
  }
  const approval = { label: tool?.approval ?? path.name.text, tool, argumentCount, at: path, isUsed: false };
  body.approvals.push(approval);
  body.pastApprovals.push(approval);
  return approval;
}

/** Checks that the function being checked may use this one. Without an argument count, it is used as a value. */
export function checkUse(
  body: Body,
  callee: Callable,
  use: { at: Node; argumentCount: number | undefined },
): void {
  const { at, argumentCount } = use;
  const { role } = body.owner;
  const name = quote(callee.name);
  if (role === "fn" && (callee.role === "agent" || callee.role === "tool" || callee.role === "prompt")) {
    reportImpurity(body, at, `use the ${callee.role} ${name}`);
  }
  if (callee.role === "fixture" && role !== "test" && role !== "mock" && role !== "fixture") {
    const message = `the fixture ${name} can only be used in a test, a mock or another fixture`;
    body.reporter.error("misplaced-statement", at, { message });
  }
  if (callee.approval === undefined) return;
  if (argumentCount !== undefined) {
    requireApproval(body, callee, { at, argumentCount });
    return;
  }
  body.reporter.error("approval-escapes", at, {
    message: `${name} needs approval, so it cannot be used as a value`,
    cause: "whoever held the value could call it without an `approve`",
    hint: `write an agent that approves and calls ${name}, and pass that`,
  });
}

/** A protected tool without a body is its host function, so calling that would be calling the tool. */
export function checkHostPath({ scope, reporter }: Body, call: ExpressionOf<"host">): void {
  const tool = scope.names.get(pascalCase(call.path))?.approval;
  if (tool?.name !== call.path || !scope.functions.some((each) => each === tool && !each.declaration.body))
    return;
  reporter.error("approval-escapes", call, {
    message: `this host function is the tool ${quote(tool.name)}, which needs approval`,
    hint: `approve and call ${quote(tool.name)} instead`,
  });
}

function reportImpurity({ reporter, owner }: Body, at: Node, action: string): void {
  const hint = `declare ${quote(owner.name)} as an \`agent\``;
  reporter.error("impure-fn", at, { message: `a \`fn\` is pure, so it cannot ${action}`, hint });
}

function names(approval: Approval, tool: Callable): boolean {
  return (
    approval.label === tool.approval && (approval.tool === undefined || approval.tool.origin === tool.origin)
  );
}

function requireApproval(
  body: Body,
  tool: Callable,
  { at, argumentCount }: { at: Node; argumentCount: number },
): void {
  const covers = (approval: Approval): boolean =>
    names(approval, tool) && approval.argumentCount === argumentCount;
  const approval = body.approvals.findLast(covers);
  if (approval && body.approvals.lastIndexOf(approval) >= body.frame.firstApproval) {
    approval.isUsed = true;
    return;
  }
  const prefix = /^(\w+\.)\w+$/.exec(body.reporter.excerpt(at))?.[1] ?? "";
  const qualifier = body.scope.moduleNamed(prefix.slice(0, -1)) ? prefix : "";
  const declaredName = tool.origin?.split(/[#.]/).at(-1) ?? tool.name;
  const parameters = tool.signatures[0]?.parameters.map(({ name }) => name) ?? [];
  body.reporter.error("approval-missing", at, {
    message: `${quote(declaredName)} needs approval, but no \`approve\` covers this call`,
    cause: approval
      ? "the `approve` is outside this lambda, which could be called from anywhere"
      : whyUncovered(body, tool),
    hint: `put ${quote(`approve ${qualifier}${tool.approval}(${parameters.join(", ")})`)} before the call, in the same block or one around it`,
  });
}

function whyUncovered({ approvals, pastApprovals }: Body, tool: Callable): string {
  const near = approvals.findLast((approval) => names(approval, tool));
  if (near)
    return `the \`approve\` has ${plural(near.argumentCount, "argument")}, which is not as many as the call`;
  if (approvals.some(({ label }) => label === tool.approval))
    return "the `approve` in scope is for another tool of the same name";
  if (pastApprovals.some((approval) => names(approval, tool)))
    return "an earlier `approve` ended with its block";
  return "the tool is `dangerous`, or its effects need the trust of a supervisor or a human";
}

/** Approving a tool that needs no approval is harmless, but a label that names none is probably a slip. */
export function reportStrayApprovals({ pastApprovals, scope, reporter }: Body): void {
  for (const { label, tool, isUsed, at } of pastApprovals) {
    if (tool || isUsed || at.qualifier) continue;
    const labels = scope.labels();
    if (labels.has(label)) continue;
    reporter.warn("approval-unused", at, {
      message: `${quote(label)} is not the label of any tool`,
      hint: didYouMean(label, labels),
    });
  }
}
