// What a file may hold, which its name decides.
import type { Reporter } from "@pkg/compiler";
import { quote } from "@pkg/diagnostics";
import { checkSnakeCase, isClassName, isSnakeCase, toClassName, toSnakeCase } from "../naming.ts";
import { type Block, isTypeDeclaration, type ModuleDeclaration } from "../syntax/ast.ts";
import { stemOf } from "./class-files.ts";

const FILE_START = { start: 0, end: 0 };

export function checkFileName(body: Block, reporter: Reporter): void {
  const stem = stemOf(reporter.source.path);
  if (isSnakeCase(stem)) return;
  reporter.error("tya-naming", FILE_START, {
    message: `${quote(`${stem}.tya`)} is not a valid name for a file`,
    cause: "a script or a module is named in snake_case, and a class file as its class",
    hint: `rename it to ${quote(`${holdsOnlyTypes(body) ? toClassName(stem) : toSnakeCase(stem)}.tya`)}`,
  });
}

function holdsOnlyTypes(body: Block): boolean {
  return (
    body.some(isTypeDeclaration) && body.every((each) => each.kind === "import" || isTypeDeclaration(each))
  );
}

export function isClassFile(file: string, body: Block): boolean {
  return isClassName(stemOf(file)) && body.some(isTypeDeclaration);
}

export function checkModuleFile(body: Block, module: ModuleDeclaration, reporter: Reporter): void {
  const stem = stemOf(reporter.source.path);
  const file = quote(`${stem}.tya`);
  const { name } = module;
  if (name.text === stem || toSnakeCase(name.text) === stem)
    checkSnakeCase(name, { role: "a module" }, reporter);
  else if (isSnakeCase(stem)) {
    reporter.error("tya-file-layout", name, {
      message: `${file} must define the module ${quote(stem)}, not ${quote(name.text)}`,
      hint: `write ${quote(`module ${stem}`)}, or rename the file to ${quote(`${toSnakeCase(name.text)}.tya`)}`,
    });
  }
  for (const statement of body) {
    if (statement === module || statement.kind === "import" || statement.kind === "embed") continue;
    if (statement.kind === "module") {
      const second = statement.name.text;
      reporter.error("tya-file-layout", statement, {
        message: `${file} defines two modules: ${quote(name.text)} and ${quote(second)}`,
        cause: "a file defines exactly one module",
        hint:
          second === name.text ? "join the two" : `move the second to ${quote(`${toSnakeCase(second)}.tya`)}`,
      });
    } else {
      reporter.error("tya-file-layout", statement, {
        message: `${file} may hold only imports and its module`,
        hint: "indent this into the module, or move it to a script",
      });
    }
  }
}

export function checkClassFile(body: Block, reporter: Reporter): void {
  const stem = stemOf(reporter.source.path);
  const file = quote(`${stem}.tya`);
  const types = body.filter(isTypeDeclaration);
  if (!types.some(({ kind, name }) => kind === "class" && name.text === stem)) {
    const other = types.find(({ kind }) => kind === "class")?.name;
    reporter.error("tya-file-layout", other ?? FILE_START, {
      message: `${file} must define the class ${quote(stem)}`,
      hint: `write ${quote(`class ${stem}`)}${other ? `, or rename the file to ${quote(`${other.text}.tya`)}` : ""}`,
    });
  }
  for (const statement of body) {
    if (statement.kind === "import" || isTypeDeclaration(statement)) continue;
    reporter.error("tya-file-layout", statement, {
      message: `the class file ${file} may hold only imports, classes and interfaces`,
      hint: "move this to a script, whose name is in snake_case",
    });
  }
}
