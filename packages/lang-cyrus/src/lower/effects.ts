// Tells the core what the lowered code does not show: what `std` does, and what generics would do.
import { js, mark } from "@pkg/compiler";
import type * as ES from "estree";
import type { Expression } from "../ir.ts";
import { STANDARD_EFFECTS } from "../modules/standard.ts";
import type { Writer } from "./writer.ts";

/** No module has this export. It holds the effects of generics, which are compiled where they are used. */
const GENERICS = "$generics";

/** In a copy of another module's generic, the effect is that module's. */
export function markStandard(
  writer: Writer,
  { entry, name }: Expression & { kind: "support" },
  lowered: ES.Expression,
): ES.Expression {
  const performs = entry === "cyrus-libc" ? STANDARD_EFFECTS.get(name) : undefined;
  if (performs === undefined) return lowered;
  const { copiedFrom } = writer;
  if (copiedFrom === undefined) return mark(lowered, { performs });
  const generic = js.member(js.member(writer.module(copiedFrom.route), GENERICS), copiedFrom.name);
  return mark(lowered, { standsFor: [generic] });
}

/** Takes each generic's name, and all that its body may use. */
export function markGenerics(
  program: ES.Program,
  generics: readonly [string, ES.Expression[]][],
): ES.Program {
  if (generics.length === 0) return program;
  const table = js.object(generics.map(([name, used]) => js.property(name, js.array(used))));
  const unwritten = [js.declare("const", GENERICS, table), js.exportNames([[GENERICS, GENERICS]])];
  return mark(program, { unwritten });
}
