import path from "node:path";
import type { ImportRequest, ParseContext, Reporter } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import { HTTP_MODULE, STANDARD_MODULES, UNSUPPORTED_MODULES } from "../library.ts";
import { checkSnakeCase, isClassName, isSnakeCase, toClassName, toSnakeCase } from "../naming.ts";
import type { Import, Name } from "../syntax/ast.ts";
import { RESERVED_WORDS } from "../syntax/tokens.ts";
import { classFilesIn, stemOf, tyaFilesIn } from "./class-files.ts";
import type { LinkedImport } from "./model.ts";

type Origin = Pick<LinkedImport, "standard" | "request">;

/** With a scope, `node:`, a dash or a dot, a name cannot be one of Tya's own. */
const PACKAGE_NAME = /^(@[\w.-]+\/|node:|(?=[a-z\d][a-z\d_]*[.-]))\w[\w.-]*(\/\w[\w.-]*)*$/;

export function linkImport(statement: Import, context: ParseContext, reporter: Reporter): LinkedImport[] {
  const binding = statement.alias ?? lastSegment(statement.path);
  if (statement.alias) checkSnakeCase(statement.alias, { role: "a module" }, reporter);
  const origin = originOf(statement.path, context, reporter);
  if (origin && RESERVED_WORDS.has(binding.text)) {
    reporter.error("tya-naming", binding, {
      message: `${quote(binding.text)} is a keyword, so it cannot name a module`,
      hint: `write ${quote(`import ${statement.path.text} as ${binding.text}_module`)}`,
    });
  }
  return origin ? [{ source: reporter.source, statement, binding, ...origin }] : [];
}

function lastSegment(written: Name): Name {
  const segment = written.text.split(/[/:]/).at(-1) ?? "";
  return { text: toSnakeCase(segment), start: written.end - segment.length, end: written.end };
}

/** The importer's folder and `src/` come first, then the standard modules, then the declared packages. */
function originOf(written: Name, context: ParseContext, reporter: Reporter): Origin | undefined {
  const { source } = reporter;
  const target = written.text;
  const at = { source, start: written.start, end: written.end };
  const roots = [path.dirname(source.path), ...context.searchDirs];
  const isFileIn = (root: string): boolean => {
    const file = path.join(root, `${target}.tya`);
    return file !== source.path && tyaFilesIn(path.dirname(file), context.files).includes(file);
  };
  if (PACKAGE_NAME.test(target) && (target.startsWith("@") || !roots.some(isFileIn))) {
    return { request: { kind: "package", target, at } };
  }
  if (!checkPath(written, reporter)) return undefined;
  const standard = STANDARD_MODULES.get(target);
  for (const root of roots) {
    if (isFileIn(root)) return { request: { kind: "module", target, at } };
    const dir = path.join(root, target);
    const [first] = classFilesIn(dir, context.files);
    const members = tyaFilesIn(dir, context.files);
    if (!members.some((file) => isClassName(stemOf(file)))) continue;
    const isSound = checkPackageFolder(written, dir, context, reporter);
    return isSound && first ? { request: requestForFile(first.path, at) } : undefined;
  }
  if (target === HTTP_MODULE) {
    return { standard, request: { kind: "package", target: "@stdlib/http", at, implicit: true } };
  }
  if (standard) return { standard };
  if (!UNSUPPORTED_MODULES.has(target)) return { request: { kind: "module", target, at, orPackage: true } };
  reporter.error("tya-unsupported", written, {
    message: `the module ${quote(target)} is not supported yet`,
    cause: "pkg does not implement Tya's `spawn`, `scope`, channels, locks or collector",
    hint: "call the functions directly; a server can use `run(port, { workers: N })`",
  });
  return undefined;
}

export function requestForFile(file: string, at: ImportRequest["at"]): ImportRequest {
  const relative = path.relative(path.dirname(at.source.path), file).split(path.sep).join("/");
  return { kind: "path", target: `./${relative}`, at };
}

function checkPath(written: Name, reporter: Reporter): boolean {
  const segments = written.text.split("/");
  if (segments.every(isSnakeCase)) return true;
  const kept = segments.filter((segment) => /\w/.test(segment));
  const suggestion = kept.map((segment) => toSnakeCase(segment.replace(/\.tya$/, ""))).join("/");
  reporter.error("tya-naming", written, {
    message: `${quote(written.text)} is not a valid path of a module`,
    cause: "a path is names in snake_case, which lead down from the importer's folder or from `src/`",
    hint: `write ${quote(`import ${suggestion || "name"}`)}`,
  });
  return false;
}

function checkPackageFolder(
  written: Name,
  dir: string,
  { files }: ParseContext,
  reporter: Reporter,
): boolean {
  const classFiles = new Set(classFilesIn(dir, files).map((source) => source.path));
  const strays = tyaFilesIn(dir, files).filter(
    (file) => !classFiles.has(file) && !file.endsWith("_test.tya"),
  );
  for (const stem of strays.map(stemOf)) {
    reporter.error("tya-file-layout", written, {
      message: `${quote(`${written.text}/${stem}.tya`)} does not define the class ${quote(toClassName(stem))}`,
      cause: "a folder that is imported holds only class files, each named as its class",
      hint: isClassName(stem) ? `write ${quote(`class ${stem}`)} in it` : "move that file out of the folder",
    });
  }
  return strays.length === 0;
}
