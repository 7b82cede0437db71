import type * as Interface from "@pkg/compiler";
import { foreignSpelling, type Reporter, snakeCase } from "@pkg/compiler";
import { addTo } from "@pkg/data";
import { didYouMean, quote } from "@pkg/diagnostics";
import { importedBehavior } from "../effects/behavior.ts";
import type { Expression, Import } from "../ir.ts";
import type { ImportDeclaration, Name } from "../syntax/ast.ts";
import { type TypeReader, UNKNOWN_EFFECT } from "../types/from-interface.ts";
import { DYNAMIC, type Type } from "../types/model.ts";
import { member, runtime, text } from "./build.ts";
import type { Callable, ImportedMeanings } from "./symbols.ts";

/** The names that one import gives access to. Each is read from the interface when it is first used. */
export class ImportedNames {
  readonly declaration: ImportDeclaration;
  readonly interface: Interface.ModuleInterface;
  readonly from: Import;
  private readonly samePackage: boolean;
  private readonly isForeign: boolean;
  private readonly types: TypeReader;
  private readonly exports = new Map<string, Interface.Export[]>();
  private readonly known = new Map<string, ImportedMeanings>();

  constructor(declaration: ImportDeclaration, imported: Interface.ImportedModule, types: TypeReader) {
    const { request, alias } = declaration;
    this.declaration = declaration;
    this.interface = imported.interface;
    this.samePackage = imported.samePackage;
    this.isForeign = imported.interface.language !== "corvid";
    this.types = types;
    const name = (alias?.text ?? request.target.split("/").at(-1) ?? "").replace(/^\d|\W/g, "_");
    this.from = { request, name, isCommonJs: imported.interface.commonjs ?? false };
    for (const each of imported.interface.exports) {
      if (this.isVisible(each)) addTo(this.exports, each.name, each);
    }
  }

  get names(): Iterable<string> {
    return this.exports.keys();
  }

  /** By its exact name. */
  get(name: string): ImportedMeanings | undefined {
    const exports = this.exports.get(name);
    if (exports === undefined || this.known.has(name)) return this.known.get(name);
    const meanings: ImportedMeanings = { exports };
    this.known.set(name, meanings);
    for (const each of exports) {
      if (each.kind === "function") meanings.value = this.callable(each);
      else if (each.kind === "type") meanings.type = this.types.readNamed(each.id);
      else if (each.kind === "effect") meanings.effect = each.id;
      else if (each.kind === "value") {
        const type = this.types.read(each.type, { isForeign: this.isForeign });
        meanings.value = { kind: "constant", reference: this.reference(each.name, type) };
      } else {
        const tool = this.get(each.tool)?.value;
        if (tool?.kind === "callable" && tool.approval !== undefined) meanings.approval = tool;
      }
    }
    return meanings;
  }

  /** By any name that Corvid may know it by. If there is none, that is reported. */
  find(name: Name, reporter: Reporter): ImportedMeanings | undefined {
    const spelling =
      this.exports.has(name.text) || !this.isForeign
        ? name.text
        : foreignSpelling(name, this.names, reporter);
    const found =
      this.get(spelling ?? name.text) ??
      this.findVariant(name.text) ??
      this.findLabel(name.text) ??
      this.findInDefault(name, reporter);
    if (found) return found;
    if (this.interface.open) {
      const exporter = runtime("exporterOf", [this.reference(undefined, DYNAMIC), text(name.text)], {
        type: DYNAMIC,
        at: name.start,
      });
      return { exports: [], value: { kind: "untyped", exporter, name: name.text }, type: DYNAMIC };
    }
    this.reportMissing(name, reporter);
    return undefined;
  }

  /** The methods that this module shows for a type. */
  methodsOf(id: Interface.TypeId): readonly Interface.FunctionExport[] {
    return this.interface.types[id]?.methods?.filter((method) => this.isVisible(method)) ?? [];
  }

  callable(declared: Interface.FunctionExport): Callable {
    const { name, role, approval, origin, binding, type, overloads = [] } = declared;
    // A Corvid module may pass on a function of another language, which then has no Corvid role.
    const isForeign = role === undefined || role === "constructor";
    const signatures = [type, ...overloads].map((each) => this.types.readFunction(each, { isForeign }));
    const effects = [type, ...overloads].flatMap((each) => each.effects ?? [UNKNOWN_EFFECT]);
    const behavior = importedBehavior(name, effects, declared.dimensions);
    const reference = this.reference(binding ?? name, DYNAMIC);
    const resultForm = type.resultForm === undefined ? undefined : this.get(type.resultForm)?.value;
    return { kind: "callable", name, role, signatures, approval, origin, resultForm, behavior, reference };
  }

  reference(name: string | undefined, type: Type): Expression {
    return { kind: "imported", type, at: this.from.request.at.start, from: this.from, name };
  }

  private isVisible({ visibility }: Interface.Export): boolean {
    return visibility === "public" || this.samePackage;
  }

  private findVariant(name: string): ImportedMeanings | undefined {
    for (const each of this.interface.exports) {
      if (each.kind !== "type" || !this.isVisible(each) || this.interface.types[each.id]?.kind !== "sum")
        continue;
      const sum = this.types.readNamed(each.id);
      const variant = sum.kind === "sum" && sum.variants.find((candidate) => candidate.name === name);
      if (variant) return { exports: [], value: { kind: "variant", sum, variant } };
    }
    return undefined;
  }

  /** A tool brings its label with it, even where a re-export has not listed that. */
  private findLabel(label: string): ImportedMeanings | undefined {
    const declared = this.interface.exports.find(
      (each) => each.kind === "function" && each.approval === label,
    );
    const tool = declared && this.get(declared.name)?.value;
    return tool?.kind === "callable" ? { exports: [], approval: tool } : undefined;
  }

  /** Many JavaScript packages export one object, whose members are what their users think of as its names. */
  private findInDefault(name: Name, reporter: Reporter): ImportedMeanings | undefined {
    const value = this.isForeign ? this.get("default")?.value : undefined;
    if (value?.kind !== "constant") return undefined;
    const { reference } = value;
    if (reference.type.kind === "dynamic" && !this.interface.open) {
      return { exports: [], value: { kind: "untyped", exporter: reference, name: name.text } };
    }
    if (reference.type.kind !== "record") return undefined;
    const fields = new Map(reference.type.fields.map((field) => [field.name, field]));
    const field = fields.get(name.text) ?? fields.get(foreignSpelling(name, fields.keys(), reporter) ?? "");
    return (
      field && {
        exports: [],
        value: { kind: "constant", reference: member(reference, field.name, field.type) },
      }
    );
  }

  private reportMissing(name: Name, reporter: Reporter): void {
    const module = quote(this.declaration.request.target);
    const suggestion = didYouMean(
      name.text,
      [...this.names].map((each) => (this.isForeign ? snakeCase(each) : each)),
    );
    const where = this.samePackage ? "is private" : "is private or `public(package)`";
    reporter.error("not-exported", name, {
      message: `${module} has no public ${quote(name.text)}`,
      cause: this.isForeign ? undefined : `it is not declared there, or it ${where}`,
      hint:
        suggestion ??
        (this.isForeign ? undefined : `only a declaration marked \`public\` can be used from here`),
    });
  }
}
