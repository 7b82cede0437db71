import type { ImportedModule } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import type { LinkedImport } from "../unit/model.ts";
import type { Module, NativeInterface, TyaModule } from "./model.ts";
import type { Scope } from "./scope.ts";

function nativeOf(imported: ImportedModule): NativeInterface | undefined {
  const { language, native } = imported.interface;
  return language === "tya" ? (native as NativeInterface | undefined) : undefined;
}

/** `shared` is the unit's scope, and `file` that of the file with the import. */
export function declareImport(link: LinkedImport, shared: Scope, file: Scope): void {
  const { binding, statement } = link;
  const earlier = shared.names.get(binding.text);
  if (earlier === undefined) {
    const module = moduleOf(link, file);
    shared.names.set(binding.text, module);
    shared.findings.modules.push(module);
    return;
  }
  // The files of one folder share their imports.
  const first = shared.findings.unit.imports.find((each) => each.binding.text === binding.text);
  if (first?.source !== link.source && first?.statement.path.text === statement.path.text) return;
  file.reporter.error("duplicate-name", binding, {
    message: `${quote(binding.text)} is already the name of a module here`,
    hint: `give this one another: ${quote(`import ${statement.path.text} as other_${binding.text}`)}`,
  });
}

function moduleOf(link: LinkedImport, scope: Scope): Module {
  const { request, standard, binding, statement } = link;
  const base = { name: binding.text, jsName: scope.jsName(binding.text), isUsed: false, link };
  if (standard || request === undefined) return { kind: "standard-module", ...base };
  const imported = scope.findings.context.importOf(request);
  const native = nativeOf(imported);
  if (native === undefined) {
    const exports = imported.interface.exports.filter(
      (each) => imported.samePackage || each.visibility === "public",
    );
    return { kind: "foreign-module", ...base, interface: { ...imported.interface, exports } };
  }
  if (native.isScript && request.kind === "module" && imported.samePackage) {
    const stem = statement.path.text.split("/").at(-1);
    scope.reporter.error("tya-file-layout", statement.path, {
      message: `${quote(`${statement.path.text}.tya`)} defines no module, so it cannot be imported`,
      hint: `put its definitions under ${quote(`module ${stem}`)}`,
    });
  }
  return { kind: "tya-module", ...base, native };
}

export function declareSiblings({ findings }: Scope): void {
  const request = findings.unit.siblings;
  const native = request && nativeOf(findings.context.importOf(request));
  if (native === undefined) return;
  const link = { request };
  const module: TyaModule = { kind: "tya-module", name: "", jsName: "$siblings", isUsed: true, link, native };
  findings.modules.push(module);
  for (const member of native.members)
    findings.fallbacks.set(member.name, { kind: "tya-member", module, member });
  for (const name of native.hiddenClasses) findings.hiddenClasses.add(name);
}
