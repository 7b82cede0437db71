import { js, type LowerContext, mark } from "@pkg/compiler";
import type { SourceFile } from "@pkg/diagnostics";
import type * as ES from "estree";
import { HOST_EFFECT } from "../effects/dimensions.ts";
import type { Definition, Import, Program } from "../ir.ts";
import type { Type } from "../types/model.ts";
import { toDescriptor } from "../types/to-descriptor.ts";

// Corvid's names have no `$`, so each sort of generated name is kept apart by where it puts one:
// `$add` is run-time support, `money$$module` an import, `total$_2` a variable, and `$2` a temporary.
const GLOBALS: ReadonlySet<string> = new Set(["Math", "Number", "String"]);
const HOST = "$host";

export function isTaken(name: string): boolean {
  return js.isReservedWord(name) || GLOBALS.has(name);
}

/** The names and the shared declarations of one JavaScript module. */
export class ModuleWriter {
  readonly functionNames = new Set<string>();
  private readonly source: SourceFile;
  private readonly program: Program;
  private readonly context: LowerContext;
  private readonly helpers = new Map<string, ES.Identifier>();
  private readonly importNames = new Map<Import, string>();
  private readonly descriptors = new Map<string, string>();
  private readonly descriptorsByType = new Map<Type, string>();
  private readonly constants: ES.Statement[] = [];
  private usesHost = false;

  constructor(program: Program, context: LowerContext) {
    this.program = program;
    this.source = program.source;
    this.context = context;
    for (const definition of program.definitions) this.functionNames.add(this.nameOf(definition));
    const taken = new Set<string>();
    for (const each of program.imports) {
      let name = `${each.name}$$module`;
      while (taken.has(name)) name += "$";
      taken.add(name);
      this.importNames.set(each, name);
    }
  }

  nameOf({ name }: Definition): string {
    return isTaken(name) ? `${name}$` : name;
  }

  locate<Node extends ES.Node>(node: Node, at: number): Node {
    return at < 0 ? node : js.locate(node, this.source, at);
  }

  /** Calls the run-time support. */
  call(helper: string, args: ES.Expression[], at = -1): ES.Expression {
    let callee = this.helpers.get(helper);
    if (callee === undefined) {
      callee = js.id(`$${helper}`);
      this.helpers.set(helper, callee);
    }
    return this.locate(js.call(callee, args), at);
  }

  imported(from: Import, name: string | undefined): ES.Expression {
    const namespace = js.id(this.importNames.get(from) ?? "");
    if (name === undefined) return namespace;
    const exported = js.member(namespace, name);
    if (!from.isCommonJs) return exported;
    const value =
      name === "default"
        ? this.call("commonJsDefault", [namespace])
        : js.member(js.member(namespace, "default"), name);
    return mark(value, { standsFor: [exported] });
  }

  host(): ES.Expression {
    this.usesHost = this.hostSpecifier() !== undefined;
    return mark(js.id(this.usesHost ? HOST : "undefined"), { performs: [HOST_EFFECT] });
  }

  descriptor(type: Type): ES.Expression {
    const name = this.descriptorsByType.get(type) ?? this.declareDescriptor(type);
    this.descriptorsByType.set(type, name);
    return js.id(name);
  }

  /** What goes above the functions. Only complete once they have all been lowered. */
  preamble(): ES.Program["body"] {
    const helpers = [...this.helpers.keys()].sort().map((name) => [name, `$${name}`] as const);
    const host = this.usesHost ? this.hostSpecifier() : undefined;
    return [
      ...(helpers.length > 0 ? [js.importNames(helpers, this.context.runtime("corvid"))] : []),
      ...Array.from(this.importNames, ([{ request }, name]) =>
        js.importNamespace(name, this.context.specifierOf(request) ?? request.target),
      ),
      ...(host === undefined ? [] : [js.importNamespace(HOST, host)]),
      ...this.constants,
    ];
  }

  private hostSpecifier(): string | undefined {
    return this.program.host && this.context.specifierOf(this.program.host);
  }

  private declareDescriptor(type: Type): string {
    const descriptor = toDescriptor(type);
    const key = JSON.stringify(descriptor);
    const known = this.descriptors.get(key);
    if (known) return known;
    const name = `$type${this.descriptors.size + 1}`;
    this.descriptors.set(key, name);
    this.constants.push(js.declare("const", name, mark(js.json(descriptor), { standsFor: [] })));
    return name;
  }
}
