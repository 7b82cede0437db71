import { js, mark } from "@pkg/compiler";
import type * as ES from "estree";
import type { Expression } from "../ir.ts";
import { lowerArithmetic } from "./arithmetic.ts";
import { markStandard } from "./effects.ts";
import type { Writer } from "./writer.ts";

/** The run-time support that readies a value for other languages, and calls nothing in it. */
const WRAPPERS: ReadonlySet<string> = new Set(["expose", "exposeConstant", "copy"]);
/** That which takes an object and a name, and uses no other member. */
const READERS: ReadonlySet<string> = new Set(["exporterOf", "getMember", "callMember", "boundMember"]);

export function lowerExpression(writer: Writer, node: Expression): ES.Expression {
  const lower = (inner: Expression): ES.Expression => lowerExpression(writer, inner);
  switch (node.kind) {
    case "literal":
      return node.value === undefined ? js.id("undefined") : js.literal(node.value);
    case "json":
      return js.json(node.value);
    case "text":
      return writer.text(node.bytes);
    case "form":
      return writer.form(node.index);
    case "local": {
      const name = js.id(writer.nameOf(node.local));
      if (node.local.isTemporary) writer.temporaries.add(node.local);
      return node.local.isBoxed ? js.index(name, js.literal(0)) : name;
    }
    case "box":
      return js.id(writer.nameOf(node.of));
    case "routine":
      return node.routine.external ? lower(node.routine.external) : js.id(writer.nameOf(node.routine));
    case "module":
      return writer.module(node.route);
    case "support":
      return markStandard(writer, node, writer.support(node.name, node.entry));
    case "member": {
      const { owner, key } = node;
      const isName = key.kind === "literal" && typeof key.value === "string";
      return isName ? js.member(lower(owner), String(key.value)) : js.index(lower(owner), lower(key));
    }
    case "byte":
      return writer.locate(js.call(writer.support("byteAt"), [lower(node.text), lower(node.index)]), node.at);
    case "assign":
      return js.assign(lower(node.target) as ES.Pattern, lower(node.value));
    case "call":
      return lowerCall(writer, node);
    case "arithmetic":
      return lowerArithmetic(writer, node, [lower(node.left), lower(node.right)]);
    case "operator": {
      const { operator } = node;
      const isLogical = operator === "&&" || operator === "||" || operator === "??";
      const [left, right] = [lower(node.left), lower(node.right)];
      return isLogical ? js.logical(operator, left, right) : js.binary(operator, left, right);
    }
    case "unary":
      return js.unary(node.operator, lower(node.operand));
    case "object":
      return js.object(node.fields.map(([key, value]) => js.property(key, lower(value))));
    case "array":
      return js.array(node.items.map(lower));
    case "shallow-copy":
      if (node.value.type.kind === "struct") return js.object([js.spread(lower(node.value))]);
      return js.call(js.member(lower(node.value), "slice"), []);
    case "sequence":
      return js.sequence(node.steps.map(lower));
  }
}

function lowerCall(
  writer: Writer,
  { callee, args, style, at }: Expression & { kind: "call" },
): ES.Expression {
  const target = lowerExpression(writer, callee);
  // A stack frame points at the name of the function, where the callee is a member.
  writer.locate(target.type === "MemberExpression" ? target.property : target, at);
  const values = args.map((arg) => lowerExpression(writer, arg));
  const [owner, key] = values;
  const readsExport = callee.kind === "support" && READERS.has(callee.name) && args[0]?.kind === "module";
  if (readsExport && owner && key?.type === "Literal")
    mark(owner, { standsFor: [js.index({ ...owner }, key)] });
  const call = writer.locate(style === "new" ? js.construct(target, values) : js.call(target, values), at);
  if (callee.kind === "support" && WRAPPERS.has(callee.name)) mark(call, { onlyBuilds: true });
  const waits = style === "await" || (callee.kind === "routine" && callee.routine.waits);
  return waits ? writer.locate(js.awaited(call), at) : call;
}
