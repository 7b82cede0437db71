import type { CheckContext, CheckResult } from "@pkg/compiler";
import { checkBounds } from "../effects/bounds.ts";
import { inferEffects, MAX_INHERITED_EFFECTS } from "../effects/infer.ts";
import type { Program } from "../ir.ts";
import type { Module } from "../syntax/ast.ts";
import { declareEffects } from "./declare-effects.ts";
import { declareFunctions } from "./declare-functions.ts";
import { declareImportedVariants, declareImports } from "./declare-imports.ts";
import { declareTypes } from "./declare-types.ts";
import { startExport, testsExport } from "./entry-points.ts";
import { collectExports } from "./exports.ts";
import { checkFunctions } from "./functions.ts";
import { ModuleScope } from "./module-scope.ts";

const TEST_ROLES: readonly unknown[] = ["test", "mock", "fixture"];

export function check(module: Module, context: CheckContext): CheckResult<Program> {
  const scope = new ModuleScope(module, context);
  const items = declareImports(scope);
  declareTypes(scope);
  declareEffects(scope);
  declareFunctions(scope);
  declareImportedVariants(scope, items);
  checkFunctions(scope);
  checkCallbacks(scope);
  checkEffects(scope);
  const entryPoints = [...startExport(scope), ...testsExport(scope)];
  const shown = collectExports(scope, items);
  const kept = scope.functions.filter(({ role }) => context.testing || !TEST_ROLES.includes(role));
  const checked: Program = {
    source: module.source,
    imports: scope.imports.map(({ from }) => from),
    host: module.host,
    definitions: kept.map(({ definition }) => definition),
    exports: [...shown.exports, ...entryPoints],
  };
  return { checked, interface: shown.interface, diagnostics: scope.reporter.inSourceOrder() };
}

function checkCallbacks({ mustNotWait, reporter }: ModuleScope): void {
  for (const { waiting, at } of mustNotWait) {
    if (!waiting.waits) continue;
    reporter.error("async-callback", at, {
      message: "this function waits, but what it is given to does not wait for it",
      cause: "it calls a tool, a prompt, an imported agent or asynchronous JavaScript",
      hint: "make that call beforehand; or, if the receiver is a Corvid `fn`, declare it as an `agent`",
    });
  }
}

function checkEffects({ functions, effects: table, reporter }: ModuleScope): void {
  const behaviors = functions.map(({ behavior }) => behavior);
  if (!inferEffects(behaviors, table)) {
    const message = `this module's functions take on over ${MAX_INHERITED_EFFECTS} effects from what they call`;
    reporter.error(
      "corvid-limit",
      { start: 0, end: 0 },
      { message, hint: "split the module, or declare fewer effects" },
    );
    return;
  }
  for (const { declaration, behavior } of functions) checkBounds(declaration, { behavior, table, reporter });
}
