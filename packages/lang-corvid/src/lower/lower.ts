import { js, type LowerContext, type LoweredProgram, mark } from "@pkg/compiler";
import type * as ES from "estree";
import { claimedEffects, ownEffects } from "../effects/behavior.ts";
import type { Definition, Program } from "../ir.ts";
import { lowerExpression } from "./expressions.ts";
import { FunctionWriter } from "./function-writer.ts";
import { ModuleWriter } from "./module-writer.ts";
import { lowerProcedure } from "./statements.ts";

export function lower(program: Program, context: LowerContext): LoweredProgram {
  const module = new ModuleWriter(program, context);
  const body: ES.Statement[] = [];
  const exported = program.exports.map(({ name, value }) => {
    if (value.kind === "function") return [module.nameOf(value.definition), name] as const;
    const local = `$export$${name.replace(/[^\w$]/g, "_")}`;
    const lowered = lowerExpression(new FunctionWriter(module, false), value, body);
    body.push(js.declare("const", local, lowered));
    return [local, name] as const;
  });
  return {
    ...js.program([...body, js.exportNames(exported)]),
    streamed: { statements: lowerDefinitions(module, program), preamble: () => module.preamble() },
  };
}

function* lowerDefinitions(module: ModuleWriter, { definitions }: Program): Generator<ES.Statement> {
  for (const definition of definitions) yield lowerDefinition(module, definition);
}

function lowerDefinition(module: ModuleWriter, definition: Definition): ES.Statement {
  const { parameters, body } = lowerProcedure(new FunctionWriter(module, definition.isHot), definition);
  const declaration = js.functionDeclaration(module.nameOf(definition), parameters, body, {
    async: definition.waiting.waits,
  });
  module.locate(declaration.id, definition.at);
  const { behavior } = definition;
  if (!behavior?.effects.size) return declaration;
  return mark(declaration, { performs: ownEffects(behavior), claims: claimedEffects(behavior) });
}
