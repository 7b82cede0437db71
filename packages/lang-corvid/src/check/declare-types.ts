import { typeId } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import type * as Ast from "../syntax/ast.ts";
import {
  anyPart,
  type Field,
  isTooLarge,
  MAX_TYPE_SIZE,
  type SumType,
  type Type,
  UNKNOWN,
  type Variable,
  type Variant,
  variable,
} from "../types/model.ts";
import { ALWAYS_WAITS, waitsIf } from "../types/waiting.ts";
import type { ModuleScope } from "./module-scope.ts";
import { resolveType } from "./resolve-type.ts";

/** Each pattern and each literal of a record costs as much as the record is wide. */
const MAX_FIELDS = 1000;

/** Names every type before any is filled in, so that they can mention one another in any order. */
export function declareTypes(scope: ModuleScope): void {
  const aliases: { readonly name: Ast.Name; readonly type: Variable; readonly body: Ast.TypeRef }[] = [];
  const fillers: (() => void)[] = [];
  for (const declaration of scope.module.types) {
    const { name, body } = declaration;
    const id = typeId(scope.context.module, name.text);
    if (body.kind === "alias") {
      const type = variable();
      scope.define(name, "type", type);
      aliases.push({ name, type, body: body.type });
    } else if (body.kind === "record") {
      const fields: Field[] = [];
      scope.define(name, "type", { kind: "record", id, name: name.text, isShape: false, fields });
      fillers.push(() => fillFields(scope, declaration, { from: body.fields, into: fields }));
    } else {
      const variants: Variant[] = [];
      const sum: SumType = { kind: "sum", id, name: name.text, variants };
      scope.define(name, "type", sum);
      for (const each of body.variants) {
        const fields: Field[] = [];
        const variant = { name: each.name.text, fields };
        variants.push(variant);
        scope.define(each.name, "value", { kind: "variant", sum, variant });
        fillers.push(() => fillFields(scope, declaration, { from: each.fields, into: fields }));
      }
    }
  }
  for (const { name, type, body } of aliases) bindAlias(scope, name, type, resolveType(scope, body));
  for (const { name, type } of aliases) if (!checkSize(scope, name, type)) type.bound = UNKNOWN;
  for (const fill of fillers) fill();
}

function bindAlias(scope: ModuleScope, name: Ast.Name, alias: Variable, meaning: Type): void {
  alias.bound = undefined;
  const isCyclic = !isTooLarge(meaning) && anyPart(meaning, (part) => part === alias);
  alias.bound = isCyclic || !checkSize(scope, name, meaning) ? UNKNOWN : meaning;
  if (!isCyclic) return;
  scope.reporter.error("invalid-declaration", name, {
    message: `the alias ${quote(name.text)} is defined in terms of itself`,
    hint: "a record or a sum may mention itself",
  });
}

export function checkSize(scope: ModuleScope, name: Ast.Name, type: Type): boolean {
  if (!isTooLarge(type)) return true;
  const message = `the type of ${quote(name.text)} has more than ${MAX_TYPE_SIZE} parts`;
  scope.reporter.error("corvid-limit", name, { message, hint: "make some of it a record" });
  return false;
}

function fillFields(
  scope: ModuleScope,
  owner: Ast.TypeDeclaration,
  { from, into }: { from: readonly Ast.Field[]; into: Field[] },
): void {
  checkDistinct(scope, from, "field");
  if (from.length > MAX_FIELDS) {
    const message = `${quote(owner.name.text)} has more than ${MAX_FIELDS} fields`;
    scope.reporter.error("corvid-limit", owner.name, {
      message,
      hint: "group some of them in other records",
    });
  }
  for (const field of from.slice(0, MAX_FIELDS)) {
    const type = resolveType(scope, field.type);
    if (owner.visibility !== "private") admitWaiting(type);
    into.push({ name: field.name.text, type });
  }
}

export function checkDistinct(
  scope: ModuleScope,
  items: readonly { readonly name: Ast.Name }[],
  sort: string,
): void {
  if (items.length < 2) return;
  const seen = new Set<string>();
  for (const { name } of items) {
    if (seen.has(name.text) && name.text !== "_") {
      scope.reporter.error("duplicate-name", name, {
        message: `the ${sort} ${quote(name.text)} is given twice`,
      });
    }
    seen.add(name.text);
  }
}

/** Lets other modules put a function that waits wherever this type has a function. */
export function admitWaiting(type: Type): void {
  anyPart(type, (part) => {
    if (part.kind === "function") waitsIf(part.waiting, ALWAYS_WAITS);
    return false;
  });
}
