import { js, type LowerContext, START_EXPORT } from "@pkg/compiler";
import type * as ES from "estree";
import { mayWait } from "../check/interface.ts";
import type { Checked } from "../check/model.ts";
import { isPrivateName } from "../naming.ts";
import { isTypeDeclaration, type ModuleDeclaration } from "../syntax/ast.ts";
import { defineClass, lowerStaticFields } from "./classes.ts";
import { declareAll, Emitter, NIL } from "./emitter.ts";
import { lowerExpression, lowerMeaning } from "./expressions.ts";
import { lowerImport, MODULE_EXPORT, specifierOf } from "./imports.ts";
import { declareLocals, lowerStatement, tryCatch } from "./statements.ts";
import { exportScriptAsTest, exportTests, isTestFile, testFunctions } from "./tests.ts";

type TopLevel = ES.Program["body"];

export function lower(checked: Checked, context: LowerContext): ES.Program {
  const { unit } = checked;
  const frame = { source: unit.files[0].source, temporaries: [], canWait: mayWait(checked) };
  const emitter = new Emitter(checked, context, frame);
  if (unit.kind === "part") return reexportSiblings(emitter);
  const imports = checked.modules.flatMap((module) => lowerImport(module, emitter));
  const classes = checked.types.filter(({ declaration }) => declaration.kind === "class");
  const body = [
    ...classes.map((type) => defineClass(type, emitter)),
    ...declareLocals(unit.files[0].body, emitter),
    ...(unit.kind === "script" ? lowerScript(emitter) : lowerLibrary(emitter)),
    ...exportStart(emitter),
  ];
  const support = [...emitter.entries].map(([entry, local]) =>
    js.importNamespace(local, context.runtime(entry)),
  );
  return js.program([
    ...support,
    ...imports,
    ...emitter.constants,
    ...declareAll(frame.temporaries),
    ...body,
  ]);
}

function reexportSiblings(emitter: Emitter): ES.Program {
  const { unit, context } = emitter.checked;
  const exports = unit.siblings ? context.importOf(unit.siblings).interface.exports : [];
  const names = new Set([MODULE_EXPORT, ...exports.map(({ name }) => name)]);
  const pairs = [...names].map((name) => [name, name] as const);
  return js.program([js.exportNames(pairs, specifierOf(unit.siblings, emitter))]);
}

function lowerScript(emitter: Emitter): TopLevel {
  const { checked } = emitter;
  const statements = checked.unit.files[0].body.flatMap((statement) => lowerStatement(statement, emitter));
  const tests = isTestFile(checked) ? testFunctions(checked) : undefined;
  if (tests?.length === 0) return exportScriptAsTest(statements, emitter);
  const members = valueExports(emitter).map(({ name, value }) => js.property(name, value));
  return [
    ...(checked.context.start ? asProgram(statements, emitter) : statements),
    js.declare("const", MODULE_EXPORT, js.object(members)),
    ...exportMembers(emitter),
    ...(tests ? exportTests(tests, emitter) : []),
  ];
}

/** `run` of net/http leaves the script by a throw, which ends here. */
function asProgram(statements: ES.Statement[], emitter: Emitter): ES.Statement[] {
  const call = (name: string, ...args: ES.Expression[]): ES.Statement =>
    js.statement(js.call(emitter.support(name), args));
  return [
    call("enterScript"),
    tryCatch([...statements, call("leaveScript")], [call("leaveScript", js.id("$thrown"))]),
  ];
}

function lowerLibrary(emitter: Emitter): TopLevel {
  const { checked } = emitter;
  const [{ body }] = checked.unit.files;
  const module = body.find((statement) => statement.kind === "module");
  const classes = checked.types.filter(
    ({ declaration, isExported }) => isExported && declaration.kind === "class",
  );
  const properties = classes.map(({ declaration, jsName }) =>
    js.property(declaration.name.text, js.id(jsName)),
  );
  const tests = isTestFile(checked) ? testFunctions(checked) : [];
  const setUp = module
    ? lowerModule(module, properties, emitter)
    : [
        js.declare("const", MODULE_EXPORT, js.object(properties)),
        ...checked.types.flatMap(({ declaration }) => lowerStaticFields(declaration, emitter)),
      ];
  return [...setUp, ...exportMembers(emitter), ...(tests.length > 0 ? exportTests(tests, emitter) : [])];
}

/** Functions come first, so that the module's values can be computed with them. */
function lowerModule(module: ModuleDeclaration, classes: ES.Property[], emitter: Emitter): ES.Statement[] {
  const members = module.members.filter((member) => member.kind === "module-member");
  const table = (isPrivate: boolean): ES.Property[] =>
    members
      .filter(({ name }) => isPrivateName(name.text) === isPrivate)
      .map(({ name, value }) =>
        js.property(name.text, value.kind === "function" ? lowerExpression(value, emitter) : NIL),
      );
  const values = module.members.flatMap((member) => {
    if (isTypeDeclaration(member)) return lowerStaticFields(member, emitter);
    if (member.value.kind === "function") return [];
    const slot = lowerMeaning({ kind: "own-member", member }, emitter) as ES.MemberExpression;
    return [
      emitter.locate(js.statement(js.assign(slot, lowerExpression(member.value, emitter))), member.name),
    ];
  });
  return [
    js.declare("const", MODULE_EXPORT, js.object([...table(false), ...classes])),
    js.declare("const", "$private", js.object(table(true))),
    ...emitter.checked.unit.files[0].body.flatMap((statement) => lowerStatement(statement, emitter)),
    ...values,
  ];
}

function valueExports(emitter: Emitter): { name: string; foreignName: string; value: ES.Expression }[] {
  return [...emitter.checked.exported]
    .filter(([, { meaning }]) => meaning.kind !== "own-type" || meaning.declaration.kind === "class")
    .map(([name, { foreignName, meaning }]) => ({
      name,
      foreignName,
      value: lowerMeaning(meaning, emitter),
    }));
}

/** Other languages get each member as it is once the module has loaded. */
function exportMembers(emitter: Emitter): TopLevel {
  const exports = valueExports(emitter).map((each) => ({ ...each, local: `$export_${each.foreignName}` }));
  return [
    ...exports.map(({ local, value }) => js.declare("const", local, value)),
    js.exportNames([
      [MODULE_EXPORT, MODULE_EXPORT],
      ...exports.map((each) => [each.local, each.foreignName] as const),
    ]),
  ];
}

/** A script has run by the time it is loaded, so only `--entry` leaves anything to start. */
function exportStart(emitter: Emitter): TopLevel {
  const { start } = emitter.checked.context;
  if (start === undefined) return [];
  const args = js.id("args");
  const entry = start.entry === undefined ? undefined : js.member(js.id(MODULE_EXPORT), start.entry);
  const result = entry ? js.call(emitter.support("runEntry", "tya-start"), [entry, args]) : js.literal(0);
  return [
    js.declare("const", START_EXPORT, js.arrow([args], result, { async: true })),
    js.exportNames([[START_EXPORT, START_EXPORT]]),
  ];
}
