import { js, type LowerContext, mark, TESTS_EXPORT } from "@pkg/compiler";
import type * as ES from "estree";
import type { Global, Program, Routine, Test } from "../ir.ts";
import { markGenerics } from "./effects.ts";
import { lowerExpression } from "./expressions.ts";
import { lowerBlock, NOTHING_DEFERRED } from "./statements.ts";
import { Writer } from "./writer.ts";

export function lower(program: Program, context: LowerContext): ES.Program {
  const writer = new Writer(program, context);
  const routines = program.routines.map((routine) => lowerRoutine(writer, routine));
  const globals = program.globals.map((global) => lowerGlobal(writer, global));
  const values = Array.from(
    program.exports,
    ([name, value]) => [name, lowerExpression(writer, value)] as const,
  );
  if (program.tests.length > 0)
    values.push([TESTS_EXPORT, js.array(program.tests.map((test) => lowerTest(writer, test)))]);
  const constants: ES.Statement[] = [];
  const names = values.map(([name, value]) => {
    if (value.type === "Identifier") return [value.name, name] as const;
    const local = writer.claim(`$${name}_`);
    constants.push(js.declare("const", local, value));
    return [local, name] as const;
  });
  const lowered = js.program([
    ...writer.prologue(),
    ...routines,
    ...globals,
    ...constants,
    js.exportNames(names),
  ]);
  // After the prologue, which is to import nothing for code that is not written.
  writer.copiedFrom = undefined;
  const generics = Array.from(program.generics, ([name, used]): [string, ES.Expression[]] => [
    name,
    used.map((each) => lowerExpression(writer, each)),
  ]);
  return markGenerics(lowered, generics);
}

function lowerBody(writer: Writer, { parameters, body, copiedFrom }: Routine): ES.Statement[] {
  writer.copiedFrom = copiedFrom;
  writer.temporaries = new Set();
  const statements = lowerBlock(writer, body, NOTHING_DEFERRED);
  const boxed = parameters
    .filter(({ isBoxed }) => isBoxed)
    .map((parameter) => js.id(writer.nameOf(parameter)));
  return [
    ...boxed.map((name) => js.statement(js.assign(name, js.array([name])))),
    ...Array.from(writer.temporaries, (local) => js.declare("let", writer.nameOf(local))),
    ...statements,
  ];
}

function lowerRoutine(writer: Writer, routine: Routine): ES.Statement {
  const name = writer.nameOf(routine);
  const parameters = routine.parameters.map((parameter) => js.id(writer.nameOf(parameter)));
  const declaration = js.functionDeclaration(name, parameters, lowerBody(writer, routine), {
    async: routine.waits,
  });
  return writer.locate(declaration, routine.at);
}

function lowerGlobal(writer: Writer, global: Global): ES.Statement {
  const body = lowerBody(writer, global.initializer);
  const [only] = body;
  const value = (only?.type === "ReturnStatement" && only.argument) || js.call(js.arrow([], body), []);
  return js.declare(
    "const",
    writer.nameOf(global),
    mark(js.array([value]), { isShared: global.mayHoldFunction }),
  );
}

function lowerTest(writer: Writer, { name, line, routine }: Test): ES.Expression {
  const run = js.arrow([], js.call(js.id(writer.nameOf(routine)), []), { async: true });
  return js.object([
    js.property("name", js.literal(name)),
    js.property("line", js.literal(line)),
    js.property("run", run),
  ]);
}
