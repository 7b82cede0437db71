import type { StaticImport } from "oxc-parser";
import type { Link, OwnModule, Project } from "../compile/project.ts";
import { followsNodeRules } from "../config/options.ts";
import { isJavaScriptFile } from "../file-names.ts";
import { findImportSites, type ImportSite } from "../scan/import-sites.ts";
import { parseModule } from "../scan/parse.ts";
import { hasAttributes } from "../scan/scan.ts";
import { commonJsNamesIn } from "../scan/syntax.ts";
import { applyEdits, type Edit, shiftMappings } from "./edits.ts";

const JSON_ATTRIBUTES = '{ type: "json" }';

/** Projects written for CommonJS use these, and their output is now an ES module. */
const COMMONJS_SHIMS: Readonly<Record<string, string>> = {
  require:
    'import { createRequire as $createRequire } from "node:module"; const require = $createRequire(import.meta.url); ',
  __dirname: "const __dirname = import.meta.dirname; ",
  __filename: "const __filename = import.meta.filename; ",
};

/** A module's code as Node will run it. */
export function finishCode(
  project: Project,
  module: OwnModule,
): { code: string; mappings: string | undefined } {
  const { code = module.source.text, mappings } = module.emitted ?? {};
  const isEsm = module.scan.outputExtension !== ".cjs";
  const mayNeedShims = isEsm && /\b(require|__dirname|__filename)\b/.test(code);
  const isUntouched = ([written, link]: [string, Link]): boolean =>
    written === link.specifier && !isJson(link) && !isCommonJs(project, link);
  if (!mayNeedShims && [...module.links].every(isUntouched)) return { code, mappings };

  const parsed = parseModule(isEsm ? "output.mjs" : "output.cjs", code);
  const edits: Edit[] = [];
  const shims = mayNeedShims ? [...commonJsNamesIn(parsed, code)].sort() : [];
  let prologue = shims.map((name) => COMMONJS_SHIMS[name] ?? "").join("");
  // Under Node's rules a default import is the whole of `module.exports`, and the checker has said so.
  const unwrapsDefault = !isJavaScriptFile(module.source.path) && !followsNodeRules(project.options);
  for (const [index, site] of findImportSites(parsed, code).entries()) {
    const link = module.links.get(site.specifier);
    if (!link) continue;
    const literal = JSON.stringify(link.specifier);
    const { statement } = site;
    const isPlainJson =
      isJson(link) && statement?.entries.every(({ importName }) => importName.kind === "Default");
    if (statement?.entries.length && !isPlainJson && (isJson(link) || isCommonJs(project, link))) {
      const name = `$imported${index}`;
      const attributes = isJson(link) ? ` with ${JSON_ATTRIBUTES}` : "";
      edits.push({ ...statement, text: `import * as ${name} from ${literal}${attributes};` });
      prologue += bindings(statement, name, unwrapsDefault && !isJson(link));
    } else {
      edits.push({ ...site, text: literal + (isJson(link) ? missingAttributes(site, code) : "") });
    }
  }
  if (prologue) {
    const start = code.startsWith("#!") ? code.indexOf("\n") + 1 : 0;
    edits.push({ start, end: start, text: prologue });
  }
  return { code: applyEdits(code, edits), mappings: mappings && shiftMappings(mappings, code, edits) };
}

/** Node finds the named exports of CommonJS only where it can guess them from the text, and those of JSON never. */
function bindings(statement: StaticImport, namespace: string, unwrapsDefault: boolean): string {
  const whole = `${namespace}.default`;
  const main = unwrapsDefault
    ? `${whole}?.__esModule && "default" in ${whole} ? ${whole}.default : ${whole}`
    : whole;
  const declarations = statement.entries.map(({ importName, localName }) => {
    const key = `[${JSON.stringify(importName.name)}]`;
    let value = `${namespace}${key} ?? ${whole}?.${key}`;
    if (importName.kind === "Default" || importName.name === "default") value = main;
    if (importName.kind === "NamespaceObject") {
      value = `{ __proto__: Object(${whole}), ...${whole}, ...${namespace}, default: ${main} }`;
    }
    return `const ${localName.value} = ${value}; `;
  });
  return declarations.join("");
}

function missingAttributes(site: ImportSite, code: string): string {
  if (site.form === "require" || hasAttributes(site, code)) return "";
  return site.form === "dynamic" ? `, { with: ${JSON_ATTRIBUTES} }` : ` with ${JSON_ATTRIBUTES}`;
}

function isJson(link: Link): boolean {
  return link.specifier.endsWith(".json");
}

function isCommonJs(project: Project, { resolution, interface: compiled }: Link): boolean {
  if (resolution.kind === "file")
    return project.modules.get(resolution.path)?.scan.outputExtension === ".cjs";
  if (resolution.kind !== "package") return false;
  return compiled
    ? compiled.commonjs === true
    : project.installed.isCommonJs(resolution.dir, resolution.subpath);
}
