// What a module shows its importers: its interface, and the JavaScript exports behind that.
import type * as Interface from "@pkg/compiler";
import { typeId, withReachableOnly } from "@pkg/compiler";
import { addTo } from "@pkg/data";
import { quote } from "@pkg/diagnostics";
import { dimensionsOf } from "../effects/infer.ts";
import type { Export, Expression } from "../ir.ts";
import type * as Ast from "../syntax/ast.ts";
import { DYNAMIC, type NamedType, resolve, UNKNOWN } from "../types/model.ts";
import { toInterfaceFields, toInterfaceFunction, toInterfaceType } from "../types/to-interface.ts";
import { ALWAYS_WAITS, NEVER_WAITS } from "../types/waiting.ts";
import { read, temporary } from "./build.ts";
import type { ImportedItem } from "./declare-imports.ts";
import type { ModuleScope } from "./module-scope.ts";
import type { Callable, LocalFunction } from "./symbols.ts";

type Shown = Exclude<Ast.Visibility, "private">;

export function collectExports(
  scope: ModuleScope,
  items: readonly ImportedItem[],
): { interface: Interface.ModuleInterface; exports: Export[] } {
  return new Exporter(scope).collect(items);
}

class Exporter {
  private readonly scope: ModuleScope;
  private readonly entries: Interface.Export[] = [];
  private readonly values = new Map<string, Expression>();
  private readonly methods = new Map<NamedType, Interface.FunctionExport[]>();

  constructor(scope: ModuleScope) {
    this.scope = scope;
  }

  collect(items: readonly ImportedItem[]): { interface: Interface.ModuleInterface; exports: Export[] } {
    const { module, context, effects } = this.scope;
    for (const each of this.scope.functions) this.addFunction(each);
    for (const [kind, declarations] of [
      ["type", module.types],
      ["effect", module.effects],
    ] as const) {
      for (const { name, visibility, start } of declarations) {
        if (visibility === "private") continue;
        this.entries.push({
          kind,
          name: name.text,
          visibility,
          id: typeId(context.module, name.text),
          ...this.docAbove(start),
        });
      }
    }
    for (const item of [...items, ...this.wholeModuleItems(items)]) this.addReexport(item);
    const types = Object.fromEntries([
      ...this.scope.types.definitions,
      ...module.types.map((each) => this.defineType(each)),
    ]);
    const reachable = withReachableOnly({
      language: "corvid",
      exports: this.entries,
      types,
      effects: Object.fromEntries(effects),
    });
    const passedOn = Object.entries(reachable.types).map(([id, definition]) => [
      id,
      this.passOnMethods(id, definition),
    ]);
    return {
      interface: { ...reachable, types: Object.fromEntries(passedOn) },
      exports: Array.from(this.values, ([name, value]) => ({ name, value })),
    };
  }

  private addFunction(declared: LocalFunction): void {
    const { name, role, owner, approval, origin, behavior, definition, declaration } = declared;
    const { visibility } = declaration;
    if (
      visibility === "private" ||
      (role !== "fn" && role !== "agent" && role !== "tool" && role !== "prompt")
    )
      return;
    const dimensions = dimensionsOf(behavior, this.scope.effects);
    const async = role === "agent" || definition.waiting.waits;
    const entry: Interface.FunctionExport = {
      kind: "function",
      name,
      visibility,
      role,
      type: { ...toInterfaceFunction(declared.type), async, effects: [...behavior.effects].sort() },
      ...(owner && { binding: definition.name }),
      ...(approval !== undefined && { approval }),
      ...(origin !== undefined && { origin }),
      ...(Object.keys(dimensions).length > 0 && { dimensions }),
      ...this.docAbove(declaration.start),
    };
    this.values.set(
      definition.name,
      async && !definition.waiting.waits ? promising(declared) : declared.reference,
    );
    if (owner) addTo(this.methods, owner, entry);
    else this.entries.push(entry);
    if (approval !== undefined && !owner)
      this.entries.push({ kind: "approval", name: approval, visibility, tool: name });
  }

  private defineType({
    name: { text: name },
    body,
  }: Ast.TypeDeclaration): [string, Interface.TypeDefinition] {
    const id = typeId(this.scope.context.module, name);
    const type = resolve(this.scope.names.get(name)?.type ?? UNKNOWN);
    if (body.kind === "alias" || (type.kind !== "record" && type.kind !== "sum"))
      return [id, { kind: "alias", name, type: toInterfaceType(type) }];
    const methods = this.methods.get(type);
    if (type.kind === "record")
      return [
        id,
        { kind: "record", name, fields: toInterfaceFields(type.fields), ...(methods && { methods }) },
      ];
    const variants = type.variants.map((variant) => ({
      name: variant.name,
      fields: toInterfaceFields(variant.fields),
    }));
    return [id, { kind: "sum", name, variants, ...(methods && { methods }) }];
  }

  /** A `public import` without `use` passes on all that it can see, except names that this module has. */
  private wholeModuleItems(items: readonly ImportedItem[]): ImportedItem[] {
    const reexported = items.filter(({ module }) => module.declaration.visibility !== "private");
    const taken = new Set([
      ...this.entries.map(({ name }) => name),
      ...reexported.map(({ alias }) => alias.text),
      "default",
    ]);
    return this.scope.imports.flatMap((module) => {
      const { items: listed, visibility, request } = module.declaration;
      if (listed || visibility === "private") return [];
      const names = [...module.names].filter((name) => !taken.has(name));
      return names.map((text) => ({
        module,
        alias: { text, start: request.at.start, end: request.at.end },
        meanings: module.get(text) ?? { exports: [] },
      }));
    });
  }

  private addReexport({ module, alias, meanings }: ImportedItem): void {
    const { visibility: limit } = module.declaration;
    if (limit === "private") return;
    const name = alias.text;
    const { value } = meanings;
    if (
      meanings.exports.length === 0 &&
      value &&
      value.kind !== "variant" &&
      !this.scope.reporter.hasErrors
    ) {
      const message = `${quote(name)} has no declared type, so it cannot be re-exported`;
      this.scope.reporter.error("invalid-declaration", alias, {
        message,
        hint: "write a `public fn` that calls it",
      });
    }
    for (const each of meanings.exports) {
      // A re-export never shows a name more widely than its own module does.
      const visibility: Shown = each.visibility === "package" ? "package" : limit;
      if (each.kind === "approval") {
        const tool = module.declaration.items ? this.reexportedName(meanings.approval, alias) : each.tool;
        this.entries.push({ ...each, name, visibility, tool });
        continue;
      }
      if (each.kind === "function" || each.kind === "value") {
        if (this.values.has(name))
          this.scope.reporter.error("duplicate-name", alias, { message: `${quote(name)} is exported twice` });
        this.values.set(
          name,
          module.reference((each.kind === "function" && each.binding) || each.name, DYNAMIC),
        );
      }
      this.entries.push(
        each.kind === "function"
          ? { ...withoutBinding(each), name, visibility }
          : { ...each, name, visibility },
      );
    }
  }

  /** A label means nothing without its tool, which this module may pass on under another name. */
  private reexportedName(tool: Callable | undefined, label: Ast.Name): string {
    const { module, names, reporter } = this.scope;
    const passedOn = module.imports.flatMap(({ visibility, items = [] }) =>
      visibility === "private" ? [] : items,
    );
    const item = passedOn.find(({ alias }) => {
      const value = names.get(alias.text)?.value;
      return value?.kind === "callable" && value.origin === tool?.origin;
    });
    if (item) return item.alias.text;
    const message = `the label ${quote(label.text)} is re-exported without its tool`;
    reporter.error("invalid-declaration", label, {
      message,
      hint: tool && `add ${quote(tool.name)} to the list`,
    });
    return label.text;
  }

  /** An importer reaches the methods of an imported type through this module, which may be all that it imports. */
  private passOnMethods(id: string, definition: Interface.TypeDefinition): Interface.TypeDefinition {
    if (!definition.methods || !this.scope.types.definitions.has(id)) return definition;
    const methods = new Map<string, Interface.FunctionExport>();
    for (const module of this.scope.imports) {
      for (const method of module.methodsOf(id)) {
        if (methods.has(method.name)) continue;
        let binding = `${definition.name}$${method.name}`;
        while (this.values.has(binding)) binding += "$";
        this.values.set(binding, module.reference(method.binding ?? method.name, DYNAMIC));
        methods.set(method.name, { ...method, binding });
      }
    }
    return { ...definition, methods: [...methods.values()] };
  }

  /** The comment lines directly above a declaration. */
  private docAbove(start: number): { doc?: string } {
    const { text } = this.scope.module.source;
    const lines: string[] = [];
    for (let end = text.lastIndexOf("\n", start); end > 0; ) {
      const previous = text.lastIndexOf("\n", end - 1);
      const line = text.slice(previous + 1, end).trim();
      if (!line.startsWith("#")) break;
      lines.push(line.replace(/^#:? ?/, ""));
      end = previous;
    }
    return lines.length > 0 ? { doc: lines.reverse().join("\n") } : {};
  }
}

function withoutBinding({ binding: _, ...declared }: Interface.FunctionExport): Interface.FunctionExport {
  return declared;
}

/** Inside its module an agent that never waits is a plain function, but to importers each gives a promise. */
function promising({ type, reference, definition: { at } }: LocalFunction): Expression {
  const parameters = type.parameters.map((parameter) => ({
    ...temporary(parameter.type),
    name: parameter.name,
  }));
  const value: Expression = {
    kind: "call",
    type: DYNAMIC,
    at: -1,
    callee: reference,
    args: parameters.map(read),
    waiting: NEVER_WAITS,
    isNew: false,
  };
  return {
    kind: "lambda",
    type,
    at,
    parameters,
    body: [{ kind: "return", at: -1, value }],
    waiting: ALWAYS_WAITS,
    captures: new Set(),
  };
}
