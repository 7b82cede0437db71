import {
  type CheckContext,
  type CheckResult,
  Reporter,
  START_EXPORT,
  withReachableOnly,
} from "@pkg/compiler";
import type { Expression, Program } from "../ir.ts";
import { loadOwn } from "../modules/load.ts";
import { draftOutline } from "../modules/outline.ts";
import type { LinkedModule } from "../syntax/ast.ts";
import { ANY } from "../types/model.ts";
import { Checker } from "./checker.ts";
import { inferEffects } from "./effects.ts";
import { checkStart, checkTests } from "./entry-points.ts";
import { exportToCyrus, ForeignExports, itemsOf, ownRoutine, ownType } from "./exports.ts";
import { usedByGenerics } from "./generic-uses.ts";
import { inOrderOfUse } from "./initialization.ts";
import type { Scope } from "./scope.ts";
import { signaturesOf } from "./signatures.ts";
import { globalValue } from "./values.ts";
import { variantValue } from "./variants.ts";

export function check(tree: LinkedModule, context: CheckContext): CheckResult<Program> {
  const reporter = new Reporter(tree.source);
  const checker = new Checker(reporter);
  const draft = draftOutline(tree, context);
  const scope = loadOwn(checker, tree, context, draft.key);
  checkDeclarations(scope);
  checker.drain();
  inferEffects(checker);

  const exports = new Map<string, Expression>();
  for (const [binding, request] of draft.passedOn)
    exports.set(binding, { kind: "module", route: { request, via: [] }, type: ANY });
  const outlined = draft.finish(exportToCyrus(scope, draft.declarations, exports));
  const generics = usedByGenerics({ tree, context, declarations: draft.declarations, exports });
  const shown = new ForeignExports(scope, exports).describe();
  const fingerprints = draft.fingerprints(new Set(shown.exports.map(({ name }) => name)));
  if (context.start) exports.set(START_EXPORT, checkStart(scope, context.start));
  const tests = checkTests(scope);
  const forms = checker.forms.finish();
  const native = reporter.hasErrors ? outlined : { ...outlined, signatures: signaturesOf(scope) };

  const requests = [...tree.links.values()].map(({ request }) => request);
  const effects = Object.assign(
    {},
    ...requests.map((request) => context.importOf(request).interface.effects),
  );
  const { routines } = checker;
  const globals = inOrderOfUse(checker.globals);
  return {
    checked: {
      source: tree.source,
      requests,
      forms,
      routines,
      globals,
      exports,
      generics,
      tests: context.testing ? tests : [],
    },
    interface: withReachableOnly({ language: "cyrus", ...shown, effects, fingerprints, native }),
    diagnostics: withoutRepeats(reporter.inSourceOrder()),
  };
}

/** A generic is checked when it is used; everything else is checked here. */
function checkDeclarations(scope: Scope): void {
  for (const item of itemsOf(scope.setting.namespace)) {
    const { name } = item.declaration;
    if (item.kind === "function") ownRoutine(scope, item);
    else if (item.kind === "global") globalValue(scope, name, item);
    else {
      const type = ownType(scope, item);
      const variants = item.kind === "type" && type.kind === "enum" ? type.members().variants : [];
      for (const variant of variants) variantValue(scope.block({ isDiscarded: true }), name, variant);
    }
  }
}

/** A signature is resolved at each call, and a generic for each of its types, so one fault may be found often. */
function withoutRepeats(
  diagnostics: CheckResult<Program>["diagnostics"],
): CheckResult<Program>["diagnostics"] {
  return [...new Map(diagnostics.map((each) => [`${each.at?.start} ${each.message}`, each])).values()];
}
