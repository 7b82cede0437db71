import type { Export, FunctionExport, ModuleInterface, TypeDefinition, TypeId } from "../interface/model.ts";
import { keyText, NameTable } from "./names.ts";
import { TypeText } from "./type-text.ts";

/** Names that the written types rely on, which a module's own must not hide. */
const AMBIENT_TYPES =
  "Int Float Map Record Promise Uint8Array any bigint boolean never number object string symbol undefined unknown";

/**
 * An interface as a `.d.ts` that imports nothing. Tools that need approval are left out. The `Int` and
 * `Float` aliases and the `@typeId` and `@effects` tags let a type keep its meaning through TypeScript.
 */
export function writeDeclarations({ exports, types }: ModuleInterface): string {
  const table = new NameTable(AMBIENT_TYPES.split(" "));
  const typeNames = new Map(Object.entries(types).map(([id, { name }]) => [id, table.claim(name)]));
  const text = new TypeText(typeNames);
  const docs = new Map(exports.flatMap((each) => (each.kind === "type" ? [[each.id, each.doc]] : [])));
  const definitions = Object.entries(types).map(
    ([id, definition]) =>
      comment(docs.get(id), [`@typeId ${id}`]) + define(typeNames.get(id) ?? id, definition, text),
  );

  // An export takes every meaning of its local name along, so a value must not share one by accident.
  const values = new NameTable(["Int", "Float", ...typeNames.values()]);
  const exported = new Set<string>();
  const declarations: string[] = [];
  const expose = (local: string, name: string): void => {
    exported.add(local === name ? local : `${local} as ${keyText(name)}`);
  };
  const typeLocals = exportedTypes(exports, typeNames);
  for (const [name, local] of typeLocals) expose(local, name);
  for (const each of exports) {
    if (each.kind !== "value" && (each.kind !== "function" || each.approval !== undefined)) continue;
    // A type and a value that are exported by one name must share their local name too.
    const local = typeLocals.get(each.name) ?? values.claim(each.name);
    declarations.push(
      each.kind === "value"
        ? `${comment(each.doc, [])}declare const ${local}: ${text.of(each.type)};`
        : declareFunction(local, each, text),
    );
    expose(local, each.name);
  }
  const body = [...definitions, ...declarations];
  const aliases = ["Int", "Float"].filter((name) =>
    body.some((part) => new RegExp(`\\b${name}\\b`).test(part)),
  );
  const exportList = exported.size === 0 ? "export {};" : `export { ${[...exported].join(", ")} };`;
  return `${[...aliases.map((name) => `type ${name} = number;`), ...body, exportList].join("\n\n")}\n`;
}

function exportedTypes(exports: readonly Export[], names: ReadonlyMap<TypeId, string>): Map<string, string> {
  const locals = new Map<string, string>();
  for (const each of exports) {
    const local = each.kind === "type" ? names.get(each.id) : undefined;
    if (local !== undefined) locals.set(each.name, local);
  }
  return locals;
}

function define(name: string, definition: TypeDefinition, text: TypeText): string {
  if (definition.kind === "alias") return `type ${name} = ${text.of(definition.type)};`;
  if (definition.kind !== "sum") {
    const fields = definition.fields.map((field) => `  ${text.field(field)};\n`);
    return `interface ${name} {\n${fields.join("")}}`;
  }
  const variants = definition.variants.map((variant) => {
    const fields = variant.fields.map((field) => (field.name === "tag" ? { ...field, name: "$tag" } : field));
    return `\n  | ${text.object(fields, [`tag: ${JSON.stringify(variant.name)}`])}`;
  });
  return `type ${name} =${variants.join("") || " never"};`;
}

function declareFunction(local: string, declared: FunctionExport, text: TypeText): string {
  const signatures = [declared.type, ...(declared.overloads ?? [])];
  const tags = declared.type.effects ? [`@effects ${declared.type.effects.join(" ")}`.trimEnd()] : [];
  const head = comment(declared.doc, tags);
  if (declared.role === "constructor") {
    const members = [
      ...signatures.map((each) => `new ${text.signature(each)}`),
      ...(declared.statics ?? []).map((field) => text.field(field)),
    ];
    return `${head}declare const ${local}: { ${members.join("; ")} };`;
  }
  return signatures.map((each) => `${head}declare function ${local}${text.signature(each)};`).join("\n");
}

function comment(doc: string | undefined, tags: readonly string[]): string {
  const lines = [...(doc?.split(/\r\n?|\n/) ?? []), ...tags].map((line) => line.replaceAll("*/", "*\\/"));
  if (lines.length === 0) return "";
  if (lines.length === 1) return `/** ${lines[0]} */\n`;
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}
