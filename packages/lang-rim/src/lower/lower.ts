import { js, type LowerContext, START_EXPORT, TESTS_EXPORT } from "@pkg/compiler";
import { positionAt } from "@pkg/diagnostics";
import type * as ES from "estree";
import { NATIVE_EXPORT } from "../interface/native.ts";
import type { Exported, Program, Surface } from "../ir.ts";
import { Writer } from "./writer.ts";

type Member = Surface extends ReadonlyMap<string, infer Each> ? Each : never;

export function lower({ bindings, exports, entry, tests }: Program, context: LowerContext): ES.Program {
  const writer = new Writer(context);
  const exported = new Map<string, ES.Expression>();
  if (exports) {
    const terms = exports.values.map(({ path, binding }) =>
      js.property(path.join("."), writer.mention(binding)),
    );
    exported.set(NATIVE_EXPORT, js.object(terms));
    for (const [name, member] of exports.surface) exported.set(name, lowerMember(member, writer));
  }
  if (entry) exported.set(START_EXPORT, lowerEntry(entry, writer));
  if (tests.length > 0) exported.set(TESTS_EXPORT, js.array(tests.map((test) => lowerTest(test, writer))));

  const declarations = writer.declarations(bindings);
  const localName = (name: string): string => `$$${name}`;
  return js.program([
    ...writer.header(),
    ...declarations,
    ...Array.from(exported, ([name, value]) => js.declare("const", localName(name), value)),
    js.exportNames(Array.from(exported.keys(), (name) => [localName(name), name])),
  ]);
}

function lowerMember(member: Member, writer: Writer): ES.Expression {
  if (!("type" in member)) return lowerModule(member, writer);
  const { type, exported } = member;
  const term = writer.mention(exported.binding);
  return type.kind === "function"
    ? writer.support("toFunction", [term, js.literal(type.async)])
    : writer.support("exportedValue", [term, js.literal(exported.path.join("."))]);
}

function lowerModule(surface: Surface, writer: Writer): ES.Expression {
  const values: ES.Property[] = [];
  const rest: ES.Property[] = [];
  for (const [name, member] of surface) {
    const isValue = "type" in member && member.type.kind !== "function";
    if (isValue) values.push(js.property(name, writer.mention(member.exported.binding)));
    else rest.push(js.property(name, lowerMember(member, writer)));
  }
  return writer.support("exportedModule", [js.object(values), js.object(rest)]);
}

function lowerEntry(
  { path, binding, at, printsResult }: NonNullable<Program["entry"]>,
  writer: Writer,
): ES.Expression {
  const entry = js.object([
    js.property("name", js.literal(path.join("."))),
    js.property("term", writer.mention(binding)),
    js.property("site", writer.site(at)),
    js.property("printsResult", js.literal(printsResult)),
  ]);
  return js.arrow([js.id("$words")], writer.support("start", [entry, js.id("$words")]));
}

function lowerTest({ path, binding, at }: Exported, writer: Writer): ES.Expression {
  return js.object([
    js.property("name", js.literal(path.slice(1).join("."))),
    js.property("line", js.literal(positionAt(at.source, at.start).line)),
    js.property("run", js.arrow([], writer.support("runTest", [writer.mention(binding), writer.site(at)]))),
  ]);
}
